"""MadGraph takes our cards as they are, and MadSpin uses our ratios."""

import gzip
import importlib
import math
import re
import shutil
import sys
from pathlib import Path

import pyslha
import pytest
from common import CASES, EXTENDED, example, recipe, replaced, run, shell, tables

ENERGY = 500


def higgsstrahlung(card):
    """The Standard Model's e+e- -> Zh in pb at tree level (hep-ph/0503172), with the couplings of a card."""
    blocks = pyslha.readSLHA(card).blocks
    w, z, h = (blocks["MASS"][code] ** 2 / ENERGY**2 for code in (24, 23, 25))
    sin2, momentum = 1 - w / z, (1 - h - z) ** 2 - 4 * h * z
    strength = math.pi / (blocks["SMINPUTS"][1] * sin2 * (1 - sin2) * ENERGY) ** 2 / 192
    return 0.3893794e9 * strength * (1 + (1 - 4 * sin2) ** 2) * math.sqrt(momentum) * (momentum + 12 * z) / (1 - z) ** 2


def launch(point, script, folder):
    (folder / "in.slha").write_text(run(*point))
    log = shell(script, folder)
    assert not re.findall("For (?:model )?consistency.*|.*using default value.*|.*[Ee]rror.*", log)
    return (folder / "param_card.dat").read_text()


def cross_section(folder, name):
    events = gzip.decompress((folder / "zh/Events" / name / "unweighted_events.lhe.gz").read_bytes()).decode()
    return float(events.partition("<init>")[2].splitlines()[2].split()[0])


@pytest.fixture(scope="module")
def standard(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sm")
    return folder, launch(CASES["sm-125"], recipe("MadGraph"), folder)


@pytest.fixture(scope="module")
def supersymmetric(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mssm")
    changes = {"model sm": "model MSSM_SLHA2", "z h": "z h01", "madspin=ON\n": "", "./madspin_card.dat\n": ""}
    return folder, launch(example("light-charged-softsusy"), replaced(recipe("MadGraph"), changes), folder)


def test_madspin_uses_our_ratio(standard):
    folder, card = standard
    produced = cross_section(folder, "run_01")
    assert produced == pytest.approx(higgsstrahlung(card), rel=0.01)
    assert cross_section(folder, "run_01_decayed_1") / produced == pytest.approx(tables(card)[25][-5, 5], rel=1e-3)


def test_the_mssm_produces_with_our_coupling(supersymmetric):
    folder, card = supersymmetric
    blocks = pyslha.readSLHA((folder / "in.slha").read_text()).blocks
    coupling = math.sin(math.atan(blocks["HMIX"][2]) - blocks["ALPHA"].value())
    assert coupling**2 < 0.9
    assert cross_section(folder, "run_01") == pytest.approx(coupling**2 * higgsstrahlung(card), rel=0.01)


@pytest.fixture(scope="module")
def cards():
    """MadGraph's own reader and checker of cards."""
    sys.path.append(str(Path(shutil.which("mg5_aMC")).resolve().parents[1]))
    return importlib.import_module("models.check_param_card")


@pytest.mark.parametrize("case", [case for case in CASES if case not in ("2hdm-cascades", *EXTENDED)])
def test_a_card_has_every_parameter_and_obeys_the_model(case, cards, standard, supersymmetric):
    text = run(*CASES[case], "--format=madgraph")
    process = (supersymmetric if "MSSM_SLHA2" in text.splitlines()[0] else standard)[0] / "zh"
    ours, default = cards.ParamCard(text), cards.ParamCard(str(process / "Cards/param_card_default.dat"))
    for name, block in default.items():
        if not name.startswith("qnumbers"):
            assert all(math.isfinite(ours[name].get(entry.lhacode).value) for entry in block), name
    cards.ParamCardRule(str(process / "Source/MODEL/param_card_rule.dat")).check_param_card(ours, modify=False)


@pytest.mark.parametrize("options", [[], ["--format=madgraph"]])
def test_the_default_cards_pass_strict(options, standard, supersymmetric):
    for folder, _ in (standard, supersymmetric):
        assert (-5, 5) in tables(run(folder / "zh/Cards/param_card_default.dat", "--strict", *options))[25]
