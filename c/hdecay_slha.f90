! The Fortran 2008 interface of hdecay-slha. Compile this file with your program.
!
! The functions are those of hdecay_slha.h, which describes them, and return its status. Here strings may end in
! blanks, indices start at 1, an array carries its own length, and lists and strings come back as allocated copies.
module hdecay_slha
  use, intrinsic :: iso_c_binding
  implicit none
  private

  public :: hdecay_version, hdecay_error_message
  public :: hdecay_input_read, hdecay_input_parse, hdecay_input_named, hdecay_input_set, hdecay_input_free
  public :: hdecay_model_new, hdecay_model_set, hdecay_model_get, hdecay_model_option, hdecay_model_free
  public :: hdecay_compute, hdecay_warning_count, hdecay_warning, hdecay_parents, hdecay_mass, hdecay_total_width
  public :: hdecay_width, hdecay_ratio, hdecay_uncertainty, hdecay_channel_count, hdecay_channel, hdecay_text
  public :: hdecay_decays_free

  integer, parameter, public :: HDECAY_OK = 0, HDECAY_ERROR_SYNTAX = 1, HDECAY_ERROR_MISSING = 2, &
    HDECAY_ERROR_UNPHYSICAL = 3, HDECAY_ERROR_UNSUPPORTED = 4, HDECAY_ERROR_IO = 5, HDECAY_ERROR_ARGUMENT = 6, &
    HDECAY_ERROR_INTERNAL = 7

  type, public :: hdecay_input
    type(c_ptr), private :: ptr = c_null_ptr
  end type
  type, public :: hdecay_model
    type(c_ptr), private :: ptr = c_null_ptr
  end type
  type, public :: hdecay_decays
    type(c_ptr), private :: ptr = c_null_ptr
  end type

  abstract interface
    type(c_ptr) function gives_string() bind(c)
      import
    end function
    integer(c_int) function opens(text, input) bind(c)
      import
      character(kind=c_char), intent(in) :: text(*)
      type(c_ptr), intent(out) :: input
    end function
    integer(c_int) function sets(object, name, value) bind(c)
      import
      type(c_ptr), value :: object
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
    end function
    integer(c_int) function gives_pointer(object, word, pointer) bind(c)
      import
      type(c_ptr), value :: object
      character(kind=c_char), intent(in) :: word(*)
      type(c_ptr), intent(out) :: pointer
    end function
    integer(c_int) function of_parent(decays, parent, value) bind(c)
      import
      type(c_ptr), value :: decays
      integer(c_int), value :: parent
      real(c_double), intent(out) :: value
    end function
    integer(c_int) function of_channel(decays, parent, daughters, count, value) bind(c)
      import
      type(c_ptr), value :: decays
      integer(c_int), value :: parent
      integer(c_int), intent(in) :: daughters(*)
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: value
    end function
    subroutine frees(object) bind(c)
      import
      type(c_ptr), value :: object
    end subroutine
  end interface

  procedure(gives_string), bind(c, name="hdecay_version") :: c_version
  procedure(gives_string), bind(c, name="hdecay_error_message") :: c_error_message
  procedure(opens), bind(c, name="hdecay_input_read") :: c_input_read
  procedure(opens), bind(c, name="hdecay_input_named") :: c_input_named
  procedure(sets), bind(c, name="hdecay_input_set") :: c_input_set
  procedure(sets), bind(c, name="hdecay_model_set") :: c_model_set
  procedure(gives_pointer), bind(c, name="hdecay_model_new") :: c_model_new
  procedure(gives_pointer), bind(c, name="hdecay_text") :: c_text
  procedure(of_parent), bind(c, name="hdecay_mass") :: c_mass
  procedure(of_parent), bind(c, name="hdecay_total_width") :: c_total_width
  procedure(of_channel), bind(c, name="hdecay_width") :: c_width
  procedure(of_channel), bind(c, name="hdecay_ratio") :: c_ratio
  procedure(frees), bind(c, name="hdecay_input_free") :: c_input_free
  procedure(frees), bind(c, name="hdecay_model_free") :: c_model_free
  procedure(frees), bind(c, name="hdecay_decays_free") :: c_decays_free

  interface
    integer(c_int) function c_input_parse(text, length, input) bind(c, name="hdecay_input_parse")
      import
      character(kind=c_char), intent(in) :: text(*)
      integer(c_size_t), value :: length
      type(c_ptr), intent(out) :: input
    end function
    integer(c_int) function c_model_get(model, name, value) bind(c, name="hdecay_model_get")
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(out) :: value
    end function
    integer(c_int) function c_model_option(model, name, value) bind(c, name="hdecay_model_option")
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: name(*), value(*)
    end function
    integer(c_int) function c_compute(model, decays) bind(c, name="hdecay_compute")
      import
      type(c_ptr), value :: model
      type(c_ptr), intent(out) :: decays
    end function
    integer(c_int) function c_warning_count(decays, count) bind(c, name="hdecay_warning_count")
      import
      type(c_ptr), value :: decays
      integer(c_size_t), intent(out) :: count
    end function
    integer(c_int) function c_warning(decays, index, message) bind(c, name="hdecay_warning")
      import
      type(c_ptr), value :: decays
      integer(c_size_t), value :: index
      type(c_ptr), intent(out) :: message
    end function
    integer(c_int) function c_parents(decays, codes, count) bind(c, name="hdecay_parents")
      import
      type(c_ptr), value :: decays
      type(c_ptr), intent(out) :: codes
      integer(c_size_t), intent(out) :: count
    end function
    integer(c_int) function c_uncertainty(decays, parent, daughters, count, parametric, theory) &
        bind(c, name="hdecay_uncertainty")
      import
      type(c_ptr), value :: decays
      integer(c_int), value :: parent
      integer(c_int), intent(in) :: daughters(*)
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: parametric, theory
    end function
    integer(c_int) function c_channel_count(decays, parent, count) bind(c, name="hdecay_channel_count")
      import
      type(c_ptr), value :: decays
      integer(c_int), value :: parent
      integer(c_size_t), intent(out) :: count
    end function
    integer(c_int) function c_channel(decays, parent, index, codes, count) bind(c, name="hdecay_channel")
      import
      type(c_ptr), value :: decays
      integer(c_int), value :: parent
      integer(c_size_t), value :: index
      type(c_ptr), intent(out) :: codes
      integer(c_size_t), intent(out) :: count
    end function
    integer(c_size_t) function strlen(text) bind(c)
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  pure function to_c(text)
    character(*), intent(in) :: text
    character(len_trim(text) + 1, c_char) :: to_c
    to_c = trim(text) // c_null_char
  end function

  subroutine copy_string(start, text)
    type(c_ptr), intent(in) :: start
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    if (c_associated(start)) then
      call c_f_pointer(start, letters, [strlen(start)])
      allocate(character(size(letters)) :: text)
      text(:) = transfer(letters, text)
    else
      text = ""
    end if
  end subroutine

  subroutine copy_list(start, count, codes)
    type(c_ptr), intent(in) :: start
    integer(c_size_t), intent(in) :: count
    integer, allocatable, intent(out) :: codes(:)
    integer(c_int), pointer :: items(:)
    allocate(codes(count))
    if (count == 0) return
    call c_f_pointer(start, items, [count])
    codes(:) = items
  end subroutine

  ! These two are subroutines, since gfortran shares the length of a function's string between threads.
  subroutine hdecay_version(version)
    character(:), allocatable, intent(out) :: version
    call copy_string(c_version(), version)
  end subroutine

  subroutine hdecay_error_message(message)
    character(:), allocatable, intent(out) :: message
    call copy_string(c_error_message(), message)
  end subroutine

  integer function hdecay_input_read(path, input) result(status)
    character(*), intent(in) :: path
    type(hdecay_input), intent(out) :: input
    status = c_input_read(to_c(path), input%ptr)
  end function

  integer function hdecay_input_parse(text, input) result(status)
    character(*), intent(in) :: text
    type(hdecay_input), intent(out) :: input
    status = c_input_parse(text, len_trim(text, c_size_t), input%ptr)
  end function

  integer function hdecay_input_named(name, input) result(status)
    character(*), intent(in) :: name
    type(hdecay_input), intent(out) :: input
    status = c_input_named(to_c(name), input%ptr)
  end function

  integer function hdecay_input_set(input, name, value) result(status)
    type(hdecay_input), intent(inout) :: input
    character(*), intent(in) :: name
    real(c_double), intent(in) :: value
    status = c_input_set(input%ptr, to_c(name), value)
  end function

  subroutine hdecay_input_free(input)
    type(hdecay_input), intent(inout) :: input
    call c_input_free(input%ptr)
    input%ptr = c_null_ptr
  end subroutine

  integer function hdecay_model_new(input, spectrum, model) result(status)
    type(hdecay_input), intent(in) :: input
    character(*), intent(in) :: spectrum
    type(hdecay_model), intent(out) :: model
    status = c_model_new(input%ptr, to_c(spectrum), model%ptr)
  end function

  integer function hdecay_model_set(model, name, value) result(status)
    type(hdecay_model), intent(inout) :: model
    character(*), intent(in) :: name
    real(c_double), intent(in) :: value
    status = c_model_set(model%ptr, to_c(name), value)
  end function

  integer function hdecay_model_get(model, name, value) result(status)
    type(hdecay_model), intent(in) :: model
    character(*), intent(in) :: name
    real(c_double), intent(out) :: value
    status = c_model_get(model%ptr, to_c(name), value)
  end function

  integer function hdecay_model_option(model, name, value) result(status)
    type(hdecay_model), intent(inout) :: model
    character(*), intent(in) :: name, value
    status = c_model_option(model%ptr, to_c(name), to_c(value))
  end function

  subroutine hdecay_model_free(model)
    type(hdecay_model), intent(inout) :: model
    call c_model_free(model%ptr)
    model%ptr = c_null_ptr
  end subroutine

  integer function hdecay_compute(model, decays) result(status)
    type(hdecay_model), intent(in) :: model
    type(hdecay_decays), intent(out) :: decays
    status = c_compute(model%ptr, decays%ptr)
  end function

  integer function hdecay_warning_count(decays, count) result(status)
    type(hdecay_decays), intent(in) :: decays
    integer, intent(out) :: count
    integer(c_size_t) :: items
    status = c_warning_count(decays%ptr, items)
    count = int(items)
  end function

  integer function hdecay_warning(decays, index, message) result(status)
    type(hdecay_decays), intent(in) :: decays
    integer, intent(in) :: index
    character(:), allocatable, intent(out) :: message
    type(c_ptr) :: start
    status = c_warning(decays%ptr, int(index - 1, c_size_t), start)
    call copy_string(start, message)
  end function

  integer function hdecay_parents(decays, codes) result(status)
    type(hdecay_decays), intent(in) :: decays
    integer, allocatable, intent(out) :: codes(:)
    type(c_ptr) :: start
    integer(c_size_t) :: count
    status = c_parents(decays%ptr, start, count)
    call copy_list(start, count, codes)
  end function

  integer function hdecay_mass(decays, parent, mass) result(status)
    type(hdecay_decays), intent(in) :: decays
    integer, intent(in) :: parent
    real(c_double), intent(out) :: mass
    status = c_mass(decays%ptr, int(parent, c_int), mass)
  end function

  integer function hdecay_total_width(decays, parent, width) result(status)
    type(hdecay_decays), intent(in) :: decays
    integer, intent(in) :: parent
    real(c_double), intent(out) :: width
    status = c_total_width(decays%ptr, int(parent, c_int), width)
  end function

  integer function hdecay_width(decays, parent, daughters, width) result(status)
    type(hdecay_decays), intent(in) :: decays
    integer, intent(in) :: parent, daughters(:)
    real(c_double), intent(out) :: width
    status = c_width(decays%ptr, int(parent, c_int), int(daughters, c_int), size(daughters, kind=c_size_t), width)
  end function

  integer function hdecay_ratio(decays, parent, daughters, ratio) result(status)
    type(hdecay_decays), intent(in) :: decays
    integer, intent(in) :: parent, daughters(:)
    real(c_double), intent(out) :: ratio
    status = c_ratio(decays%ptr, int(parent, c_int), int(daughters, c_int), size(daughters, kind=c_size_t), ratio)
  end function

  integer function hdecay_uncertainty(decays, parent, daughters, parametric, theory) result(status)
    type(hdecay_decays), intent(in) :: decays
    integer, intent(in) :: parent, daughters(:)
    real(c_double), intent(out) :: parametric, theory
    status = c_uncertainty(decays%ptr, int(parent, c_int), int(daughters, c_int), size(daughters, kind=c_size_t), &
      parametric, theory)
  end function

  integer function hdecay_channel_count(decays, parent, count) result(status)
    type(hdecay_decays), intent(in) :: decays
    integer, intent(in) :: parent
    integer, intent(out) :: count
    integer(c_size_t) :: items
    status = c_channel_count(decays%ptr, int(parent, c_int), items)
    count = int(items)
  end function

  integer function hdecay_channel(decays, parent, index, codes) result(status)
    type(hdecay_decays), intent(in) :: decays
    integer, intent(in) :: parent, index
    integer, allocatable, intent(out) :: codes(:)
    type(c_ptr) :: start
    integer(c_size_t) :: count
    status = c_channel(decays%ptr, int(parent, c_int), int(index - 1, c_size_t), start, count)
    call copy_list(start, count, codes)
  end function

  integer function hdecay_text(decays, format, text) result(status)
    type(hdecay_decays), intent(in) :: decays
    character(*), intent(in) :: format
    character(:), allocatable, intent(out) :: text
    type(c_ptr) :: start
    status = c_text(decays%ptr, to_c(format), start)
    call copy_string(start, text)
  end function

  subroutine hdecay_decays_free(decays)
    type(hdecay_decays), intent(inout) :: decays
    call c_decays_free(decays%ptr)
    decays%ptr = c_null_ptr
  end subroutine
end module
