"""The command that the wheel installs."""

import os
import signal
import subprocess
import sysconfig
from pathlib import Path

import hdecay_slha as hd
import pytest

COMMAND = Path(sysconfig.get_path("scripts")) / "hdecay-slha"
LONG_SCAN = ["scan", "--vary", "MH=100:200:1000000000"]


@pytest.mark.parametrize("arguments", [[], ["--help"], ["sm", "--mass", "125"], ["absent.slha"], ["--wrong"]])
def test_it_behaves_as_the_binary(binary: Path, spectrum: Path, arguments: list[str]) -> None:
    ours, theirs = (
        subprocess.run([program, *arguments], input=spectrum.read_bytes(), capture_output=True, check=False)
        for program in (COMMAND, binary)
    )
    assert (ours.returncode, ours.stdout, ours.stderr) == (theirs.returncode, theirs.stdout, theirs.stderr)


def test_the_versions_agree(binary: Path) -> None:
    assert subprocess.check_output([binary, "--version"], text=True).split() == ["hdecay-slha", hd.__version__]


def test_the_types_ship() -> None:
    assert {"py.typed", "_native.pyi"} <= {path.name for path in Path(hd.__file__).parent.iterdir()}


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("interrupt", [True, False])
def test_ctrl_c_and_a_closed_pipe_end_it_quietly(interrupt: bool) -> None:
    with subprocess.Popen(
        [COMMAND, *LONG_SCAN],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A job in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    ) as process:
        assert process.stdout and process.stderr
        try:
            assert process.stdout.readline().startswith(b"point,")
            if interrupt:
                process.send_signal(signal.SIGINT)
            else:
                process.stdout.close()
            assert process.wait(60) == (-signal.SIGINT if interrupt else 0)
            assert process.stderr.read() == b""
        finally:
            process.kill()
