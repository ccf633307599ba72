"""Running the binary and the recipes of docs/pipelines.md. The binary's path is in HDECAY_SLHA."""

import math
import os
import re
import subprocess
from pathlib import Path

import pyslha

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "slha-examples"
BINARY = Path(os.environ["HDECAY_SLHA"]).resolve()


def model(name, **parameters):
    return ["--model", name, *(f"--set={key}={value}" for key, value in parameters.items())]


def example(name):
    return [str(EXAMPLES / f"{name}.slha")]


def two_doublets(kind, **changes):
    point = {"type": kind, "tanb": 3, "m12sq": 45000, "cba": 0.1, "MH2": 400, "MA": 420, "MHp": 430}
    return model("2hdm", **point | changes)


EXTENDED = ("nmssm-softsusy", "cp-violating-cpsuperh")
CASES = {path.stem: [str(path)] for path in sorted(EXAMPLES.glob("*.slha"))} | {
    "sm-85": model("sm", MH=85),
    "sm-125": model("sm"),
    "sm-600-three-body": [*model("sm", MH=600), "--three-body"],
    "rescaled": model("rescaled", ct=0.8, cb=1.5, cW=0.7, cZ=0.9),
    "internal-spectrum": model("mssm", MA=900, tanb=7, mu=300, M1=120, M2=250, ML3=300, ME3=320),
    "hmssm-virtual-z": model("hmssm", MA=200, tanb=2),
    "hmssm-virtual-top": model("hmssm", MA=335, tanb=1.2),
    "2hdm-type-2": two_doublets(2),
    "2hdm-cascades": model("2hdm", type=1, tanb=30, m12sq=1100, cba=0.02, MH2=185, MA=250, MHp=193),
}


def run(*arguments):
    return subprocess.run([BINARY, "--quiet", *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout


def recipe(heading, language="sh"):
    """The first block of code in this language under a heading of the manual."""
    sections = re.split(r"^#+ (.*)\n", (ROOT / "docs/pipelines.md").read_text(), flags=re.MULTILINE)
    return re.search(f"```{language}\n(.*?)```", sections[sections.index(heading) + 1], re.DOTALL)[1]


def replaced(text, changes):
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    return text


def shell(script, folder):
    """Run a recipe, and give all that it printed."""
    environment = os.environ | {"PATH": f"{BINARY.parent}{os.pathsep}{os.environ['PATH']}"}
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    done = subprocess.run(["bash", "-ec", script], cwd=folder, env=environment, text=True, check=False, **streams)
    assert done.returncode == 0, done.stdout[-3000:]
    return done.stdout


def tables(text):
    """The ratios of each parent that has channels, by sorted daughters."""
    decays = pyslha.readSLHA(text).decays
    ratios = {pdg: {tuple(sorted(line.ids)): line.br for line in table.decays} for pdg, table in decays.items()}
    return {pdg: table for pdg, table in ratios.items() if table}


def assert_ratios(seen, stated, parent):
    """Counts by channel agree with the stated ratios, within four and a half standard deviations."""
    total = seen.total()
    assert seen.keys() <= stated.keys(), f"{parent} has lost events or foreign channels"
    for daughters, ratio in stated.items():
        expected = total * ratio
        assert abs(seen[daughters] - expected) <= 4.5 * math.sqrt(expected * (1 - ratio) + 0.5), (parent, daughters)


def event_file(header, pairs, count):
    """An LHE file with `count` events e+e- -> pair at 2 TeV, for each pair of (code, mass)."""
    lines = ['<LesHouchesEvents version="1.0">', "<header>", "<slha>", header.rstrip(), "</slha>", "</header>"]
    lines += ["<init>", "11 -11 1000 1000 0 0 0 0 3 1", "1 0 1 1", "</init>"]
    for (first, a), (second, b) in pairs * count:
        energy = 1000 + (a * a - b * b) / 4000
        momentum, colour = math.sqrt(energy**2 - a * a), 501 * (first == 6)
        lines += [
            "<event>",
            "4 1 1 2000 0.0078 0.118",
            "11 -1 0 0 0 0 0 0 1000 1000 0 0 9",
            "-11 -1 0 0 0 0 0 0 -1000 1000 0 0 9",
            f"{first} 1 1 2 {colour} 0 {momentum} 0 0 {energy} {a} 0 9",
            f"{second} 1 1 2 0 {colour} {-momentum} 0 0 {2000 - energy} {b} 0 9",
            "</event>",
        ]
    return "\n".join([*lines, "</LesHouchesEvents>", ""])
