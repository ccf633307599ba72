#!/usr/bin/env python3
"""Times hdecay-slha beside HDECAY, FeynHiggs and `cat`, and prints the table of docs/performance.md.

Without a peer, its rows show only our own time. It needs Linux, GNU time, two idle cores and about four minutes.
"""

from __future__ import annotations

import argparse
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MSSM_FILE = ROOT / "slha-examples" / "mh125-softsusy.slha"
NMSSM_FILE = ROOT / "slha-examples" / "nmssm-softsusy.slha"
PAPER_CARD = ROOT / "slha-examples" / "cards" / "paper-table4.in"

REPEATS = 5
PROCESS_RUNS = 1000
POINTS = 20_000
LOOP_POINTS = 2000
MEMORY_POINTS = 10**6
HDECAY_POINTS = 10
FEYNHIGGS_MASSES = (200, 650, 1100, 1550, 2000)

# Light and heavy sparticles, with every decay into them open somewhere.
RANDOM_RANGES = [
    "MA=100:2000:log",
    "tanb=2:50:log",
    "MSUSY=500:2500:log",
    "Xt=0:1000",
    "mu=100:1000:log",
    "M2=100:1000:log",
    "M1=50:500:log",
    "M3=800:1600",
    "ML3=300:2000:log",
    "ME3=300:2000:log",
]
RANDOM_MSSM = ["--model", "mssm", *(f"--vary={axis}" for axis in RANDOM_RANGES)]


@dataclass(frozen=True)
class Row:
    """One line of the table."""

    work: str
    measured: str
    ratio: str = ""

    def __str__(self) -> str:
        return f"| {self.work} | {self.measured} | {self.ratio} |"


def seconds(command: Sequence[str | Path], folder: Path | None = None) -> float:
    """The wall time of a command that must succeed, with its output thrown away."""
    start = time.perf_counter()
    result = subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    elapsed = time.perf_counter() - start
    if result.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{result.stderr.decode(errors='replace')}")
    return elapsed


def spawn_seconds(command: list[str], sink: int) -> float:
    """The same with the least overhead, for a process that lives a millisecond."""
    actions = [(os.POSIX_SPAWN_DUP2, sink, stream) for stream in (1, 2)]
    start = time.perf_counter()
    process = os.posix_spawn(command[0], command, os.environ, file_actions=actions)
    _, status = os.waitpid(process, 0)
    elapsed = time.perf_counter() - start
    if status != 0:
        sys.exit(f"{' '.join(command)} failed")
    return elapsed


def in_turns(*commands: list[str]) -> list[float]:
    """The median time of each command. They take turns, so that all meet the same disturbances."""
    with open(os.devnull, "wb") as sink:
        runs = [[spawn_seconds(command, sink.fileno()) for command in commands] for _ in range(PROCESS_RUNS)]
    return [statistics.median(times) for times in zip(*runs)]


def speed_up(work: str, own: float, peer: str, other: float | None) -> Row:
    measured = f"{own * 1e6:.1f} µs"
    if other is None:
        return Row(work, measured)
    return Row(work, f"{measured}; {peer} {other * 1e3:.0f} ms", f"{other / own:,.0f}")


def write_card(card: str, settings: dict[str, int], folder: Path) -> None:
    """Writes hdecay.in with both vector bosons off shell, for the br.* tables."""
    for key, value in {"SLHAIN": 0, "SLHAOUT": 0, "ON-SHELL": 0, "ON-SH-WZ": 0, **settings}.items():
        text = f"{value}.D0" if key in ("MABEG", "MAEND") else value
        card, count = re.subn(rf"(?m)^({re.escape(key)} *=).*$", rf"\g<1> {text}", card, count=1)
        if count == 0 and key in settings:
            sys.exit(f"the card has no line for {key}; give the hdecay.in of HDECAY 6")
    (folder / "hdecay.in").write_text(card)


def card_seconds(command: Sequence[str | Path], card: str, settings: dict[str, int], folder: Path) -> float:
    """HDECAY stops on a bad card with status 0, so a row for every point is the sign of success."""
    write_card(card, settings, folder)
    table = folder / ("br.l1" if settings["HIGGS"] else "br.sm1")
    table.unlink(missing_ok=True)
    elapsed = seconds(command, folder)
    if not table.is_file() or len(table.read_text().splitlines()) <= settings["NMA"]:
        sys.exit(f"{command[0]} left {table.name} incomplete; does it run with this card?")
    return elapsed


def cards(binary: Path, hdecay: Path | None, card: str, folder: Path) -> Iterator[Row]:
    """Our time includes the start-up. From HDECAY's, a run of one point is subtracted."""
    for work, scan in (
        ("MSSM point of a `card`, with its br.* files", {"HIGGS": 5, "MABEG": 100, "MAEND": 2000}),
        ("Standard Model point of a `card`", {"HIGGS": 0, "MABEG": 80, "MAEND": 1000}),
    ):
        ours: list[float] = []
        theirs: list[list[float]] = []
        for _ in range(REPEATS):
            ours.append(card_seconds([binary, "card", "--physics=2018"], card, {**scan, "NMA": POINTS}, folder))
            if hdecay:
                theirs.append(
                    [card_seconds([hdecay], card, {**scan, "NMA": n}, folder) for n in (1, 1 + HDECAY_POINTS)]
                )
        other = statistics.median(many - one for one, many in theirs) / HDECAY_POINTS if theirs else None
        yield speed_up(work, statistics.median(ours) / POINTS, "HDECAY", other)


def best_scan(binary: Path, feynhiggs: str | None) -> Iterator[Row]:
    """Our time includes the start-up and every default column. FeynHiggs runs one process for each point."""
    axis = f"--vary=MA={FEYNHIGGS_MASSES[0]}:{FEYNHIGGS_MASSES[-1]}:{LOOP_POINTS}"
    command: list[str | Path] = [binary, "scan", "--quiet", "--jobs=1", "--model=mh125", "--set=tanb=10", axis]
    points = [["sh", "-c", feynhiggs.replace("{MA}", str(mass))] for mass in FEYNHIGGS_MASSES] if feynhiggs else []
    runs = [(seconds(command), sum(seconds(point) for point in points)) for _ in range(REPEATS)]
    own, peer = (statistics.median(times) for times in zip(*runs))
    own, other = own / LOOP_POINTS, peer / len(points) if points else None
    yield speed_up("MSSM point of a `scan` under `best`", own, "FeynHiggs", other)


def files(binary: Path) -> Iterator[Row]:
    mssm, nmssm = ([str(binary), str(file)] for file in (MSSM_FILE, NMSSM_FILE))
    own, cat = in_turns(mssm, [shutil.which("cat") or "/bin/cat", str(MSSM_FILE)])
    yield Row("One file, whole process", f"{own * 1e3:.2f} ms; `cat` {cat * 1e3:.2f} ms", f"{own / cat:.2f}")
    singlet, own = in_turns(nmssm, mssm)
    yield Row("One NMSSM file", f"{singlet * 1e3:.2f} ms; MSSM {own * 1e3:.2f} ms", f"{singlet / own:.2f}")


def many_points(binary: Path, gnu_time: str, folder: Path) -> Iterator[Row]:
    """GNU time gives the peak of the resident memory. A child of Python would count Python's own."""

    def scan(jobs: int, points: int) -> list[str | Path]:
        return [binary, "scan", "--quiet", "--physics=2018", f"--jobs={jobs}", f"--random={points}", *RANDOM_MSSM]

    runs = [[seconds(scan(jobs, POINTS)) for jobs in (1, 2)] for _ in range(REPEATS)]
    one, two = (min(times) for times in zip(*runs))
    elapsed = seconds([gnu_time, "--format=%M", f"--output={folder / 'memory'}", *scan(2, MEMORY_POINTS)])
    megabytes = int((folder / "memory").read_text()) * 1024 / 1e6
    measured = f"{megabytes:.1f} MB, {elapsed:.0f} s"
    yield Row("A million MSSM points under `2018`; two threads against one", measured, f"{one / two:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/hdecay-slha", help="a release build")
    parser.add_argument("--hdecay", type=Path, metavar="EXECUTABLE", help="HDECAY 6, compiled with optimisation")
    parser.add_argument("--card", type=Path, metavar="hdecay.in", help="a card of that HDECAY, with an MSSM point")
    parser.add_argument(
        "--feynhiggs",
        metavar="COMMAND",
        help="a shell command that runs FeynHiggs for the masses and widths of mh125 at tan beta = 10 and M_A = {MA}",
    )
    arguments = parser.parse_args()
    if arguments.hdecay and not arguments.card:
        parser.error("--hdecay needs --card")
    for path in (arguments.binary, arguments.hdecay, arguments.card):
        if path is not None and not path.is_file():
            parser.error(f"there is no file {path}")
    gnu_time = shutil.which("time")
    if gnu_time is None:
        parser.error("install GNU time")

    print("| Work | Measured | Ratio |\n|---|---|---|")
    binary, hdecay = arguments.binary.resolve(), arguments.hdecay and arguments.hdecay.resolve()
    with tempfile.TemporaryDirectory() as name:
        for rows in (
            cards(binary, hdecay, (arguments.card or PAPER_CARD).read_text(), Path(name)),
            best_scan(binary, arguments.feynhiggs),
            files(binary),
            many_points(binary, gnu_time, Path(name)),
        ):
            for row in rows:
                print(row, flush=True)


if __name__ == "__main__":
    main()
