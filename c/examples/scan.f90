! Prints the width of A in the hMSSM, and its ratio into top quarks, against its mass.
!     gfortran $(pkg-config --variable=fortran_module hdecay-slha) scan.f90 $(pkg-config --libs hdecay-slha) -o scan
program scan
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use hdecay_slha
  implicit none
  type(hdecay_input) :: input
  type(hdecay_model) :: model
  type(hdecay_decays) :: decays
  character(:), allocatable :: message
  real(real64) :: width, ratio
  integer :: mass, warnings, n

  call check(hdecay_input_named("hmssm", input))
  call check(hdecay_input_set(input, "MA", 300.0_real64))
  call check(hdecay_input_set(input, "tanb", 3.0_real64))
  call check(hdecay_model_new(input, "auto", model))
  call hdecay_input_free(input)

  do mass = 300, 500, 100
    call check(hdecay_model_set(model, "MA", real(mass, real64)))
    call check(hdecay_compute(model, decays))
    call check(hdecay_total_width(decays, 36, width))
    call check(hdecay_ratio(decays, 36, [6, -6], ratio))
    print "(i4, 2es12.4)", mass, width, ratio

    call check(hdecay_warning_count(decays, warnings))
    do n = 1, warnings
      call check(hdecay_warning(decays, n, message))
      write (error_unit, "(2a)") "warning: ", message
    end do
    call hdecay_decays_free(decays)
  end do
  call hdecay_model_free(model)

contains

  subroutine check(status)
    integer, intent(in) :: status
    if (status == HDECAY_OK) return
    call hdecay_error_message(message)
    write (error_unit, "(2a)") "error: ", message
    error stop 1
  end subroutine
end program
