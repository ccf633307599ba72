"""The `hdecay-slha` command."""

import signal
import sys

from ._native import run_command_line


def main() -> int:
    """Run the command line on `sys.argv`, and give its exit status."""
    # Python's own handler would act only once the command had finished.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_command_line(sys.argv)


if __name__ == "__main__":
    sys.exit(main())
