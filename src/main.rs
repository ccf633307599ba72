//! The `hdecay-slha` command.

fn main() -> std::process::ExitCode {
    hdecay_slha::run_command_line(std::env::args_os()).into()
}
