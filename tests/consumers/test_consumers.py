"""Real consumers read our output: Pythia 8 decays at the stated ratios, and pyslha finds the same numbers.

Run with the binary's path in HDECAY_SLHA.
"""

import json
import math
import os
import subprocess
from collections import Counter
from pathlib import Path

import pyslha
import pytest
import pythia8mc

EXAMPLES = Path(__file__).parents[2] / "slha-examples"
EVENTS = 4000


def model(name, **parameters):
    return ["--model", name, *(f"--set={key}={value}" for key, value in parameters.items())]


CASES = {path.stem: [str(path)] for path in sorted(EXAMPLES.glob("*.slha"))} | {
    "sm-85": model("sm", MH=85),
    "sm-125": model("sm"),
    "sm-600-three-body": [*model("sm", MH=600), "--three-body"],
    "internal-spectrum": model("mssm", MA=900, tanb=7, mu=300, M1=120, M2=250, ML3=300, ME3=320),
    "hmssm-virtual-z": model("hmssm", MA=200, tanb=2),
    "hmssm-virtual-top": model("hmssm", MA=335, tanb=1.2),
    "2hdm-cascades": model("2hdm", type=1, tanb=30, m12sq=1100, cba=0.02, MH2=185, MA=250, MHp=193),
}
each_case = pytest.mark.parametrize("case", CASES)


def run(case, *options):
    command = [os.environ["HDECAY_SLHA"], *CASES[case], "--quiet", *options]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def ratios(particle):
    return {tuple(sorted(decay.ids)): decay.br for decay in particle.decays}


@pytest.mark.parametrize("case", [case for case in CASES if "three-body" not in case])
def test_pyslha_reads_the_numbers_of_the_json_output(case):
    document = pyslha.readSLHA(run(case, "--off-shell", "two-body"))
    for particle in json.loads(run(case, "--format", "json"))["particles"]:
        theirs = document.decays[particle["pdg"]]
        ours = {
            tuple(sorted(decay["daughters"])): decay["ratio"] for decay in particle["decays"] if decay["ratio"] > 1e-30
        }
        assert theirs.totalwidth == pytest.approx(particle["total_width"], rel=1e-8)
        assert ratios(theirs) == pytest.approx(ours, rel=1e-8, abs=0)


def generate(pythia, pdg):
    """The daughters of one particle at rest, or None if Pythia fails."""
    event, mass, colour = pythia.event, pythia.particleData.m0(pdg), 101 * (pdg == 6)
    event.reset()
    event.append(pdg, 23, colour, 0, 0.0, 0.0, 0.0, mass, mass)
    if colour:
        event.append(-1, 23, 0, colour, mass, 0.0, 0.0, mass, 0.0)
    if not pythia.next():
        return None
    return tuple(sorted(event[index].id() for index in event[event[1].iBotCopyId()].daughterList()))


def check_pythia(case, folder, *options):
    path = folder / "out.slha"
    path.write_text(run(case, *options))
    pythia = pythia8mc.Pythia("", False)
    only_decays = [
        "ProcessLevel:all",
        "PartonLevel:FSRinResonances",
        "HadronLevel:Hadronize",
        "HadronLevel:Decay",
        "Check:event",
    ]
    settings = [
        "Print:quiet = on",
        "SLHA:verbose = 0",
        *(f"{name} = off" for name in only_decays),
        f"SLHA:file = {path}",
    ]
    for setting in settings + run(case, "--format", "pythia", *options).splitlines():
        assert pythia.readString(setting), setting
    assert pythia.init()

    document = pyslha.readSLHAFile(str(path))
    for pdg, particle in document.decays.items():
        stated = ratios(particle)
        if not stated:
            continue
        assert sum(stated.values()) == pytest.approx(1, abs=1e-6)
        if pdg != 6:
            assert pythia.particleData.m0(pdg) == pytest.approx(document.blocks["MASS"][pdg], rel=1e-7)
        seen = Counter(generate(pythia, pdg) for _ in range(EVENTS))
        assert seen.keys() <= stated.keys(), f"{pdg} has lost events or foreign channels"
        for daughters, ratio in stated.items():
            expected = EVENTS * ratio
            assert abs(seen[daughters] - expected) <= 5 * math.sqrt(expected * (1 - ratio) + 0.25), (pdg, daughters)


@each_case
def test_pythia_decays_at_the_stated_ratios(case, tmp_path):
    check_pythia(case, tmp_path)


def test_the_settings_keep_two_body_lines_with_a_virtual_top(tmp_path):
    check_pythia("hmssm-virtual-top", tmp_path, "--off-shell", "two-body")
