! Calls what the example does not, since nothing else compares the module with the header. `.ci/c` runs it.
program interface
  use, intrinsic :: iso_fortran_env, only: real64
  use hdecay_slha
  implicit none
  type(hdecay_input) :: input
  type(hdecay_model) :: model
  type(hdecay_decays) :: decays
  character(:), allocatable :: text
  character(20) :: padded = "MH"
  integer, allocatable :: codes(:)
  real(real64) :: value, total, parametric, theory
  integer :: count, n

  call expect(hdecay_input_read("absent.slha", input) == HDECAY_ERROR_IO)
  call hdecay_error_message(text)
  call expect(index(text, "absent.slha: ") == 1)
  call expect(hdecay_parents(decays, codes) == HDECAY_ERROR_ARGUMENT)
  call expect(size(codes) == 0)

  call ok(hdecay_input_parse("BLOCK MODSEL" // achar(10) // " 1 0" // achar(10) // "BLOCK MASS" // achar(10) // &
    " 25 900.0" // achar(10), input))
  call ok(hdecay_model_new(input, "auto", model))
  call ok(hdecay_model_get(model, padded, value))
  call expect(nint(value) == 900)
  call ok(hdecay_model_option(model, "uncertainty", "on"))
  call ok(hdecay_compute(model, decays))
  call ok(hdecay_parents(decays, codes))
  call expect(size(codes) == 1 .and. all(codes == 25))
  call ok(hdecay_mass(decays, 25, value))
  call expect(nint(value) == 900)

  call ok(hdecay_total_width(decays, 25, total))
  call ok(hdecay_channel_count(decays, 25, count))
  do n = 1, count
    call ok(hdecay_channel(decays, 25, n, codes))
    call ok(hdecay_width(decays, 25, codes, value))
    total = total - value
  end do
  call expect(abs(total) < 1e-9_real64)
  call ok(hdecay_uncertainty(decays, 25, [integer ::], parametric, theory))
  call expect(theory > parametric .and. parametric > 0)

  call ok(hdecay_warning_count(decays, count))
  call ok(hdecay_warning(decays, count, text))
  call expect(index(text, "GeV") > 0)
  call expect(hdecay_warning(decays, 0, text) == HDECAY_ERROR_ARGUMENT)
  call ok(hdecay_text(decays, "slha", text))
  call expect(index(text, "DECAY") > 0 .and. text(len(text):) == achar(10))

  call hdecay_decays_free(decays)
  call hdecay_decays_free(decays)
  call hdecay_model_free(model)
  call hdecay_input_free(input)
  call hdecay_version(text)
  print "(a)", text

contains

  subroutine expect(holds)
    logical, intent(in) :: holds
    if (.not. holds) error stop "an expectation failed"
  end subroutine

  subroutine ok(status)
    integer, intent(in) :: status
    call expect(status == HDECAY_OK)
  end subroutine
end program
