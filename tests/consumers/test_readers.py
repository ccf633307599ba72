"""pyslha finds our numbers, and pylha finds what HiggsTools' readHB5SLHA asks of it."""

import json

import pylha
import pyslha
import pytest
from common import CASES, EXAMPLES, model, recipe, run, shell, tables

TWO_BODY = [case for case in CASES if "three-body" not in case]


@pytest.mark.parametrize("case", TWO_BODY)
def test_pyslha_reads_the_numbers_of_the_json_output(case):
    text = run(*CASES[case], "--off-shell", "two-body")
    for particle in json.loads(run(*CASES[case], "--format", "json"))["particles"]:
        ours = {
            tuple(sorted(decay["daughters"])): decay["ratio"] for decay in particle["decays"] if decay["ratio"] > 1e-30
        }
        width = pyslha.readSLHA(text).decays[particle["pdg"]].totalwidth
        assert width == pytest.approx(particle["total_width"], rel=1e-8)
        assert tables(text)[particle["pdg"]] == pytest.approx(ours, rel=1e-8, abs=0)


def for_higgstools(text, folder):
    (folder / "in.slha").write_text(text)
    shell(recipe("HiggsTools and HiggsBounds"), folder)
    return pylha.load((folder / "out.slha").read_text())


@pytest.mark.parametrize("case", TWO_BODY)
def test_higgstools_finds_masses_couplings_and_two_body_tables(case, tmp_path):
    found = for_higgstools(run(*CASES[case]), tmp_path)
    masses = dict(found["BLOCK"]["MASS"]["values"])
    bosons = {tuple(codes): value for value, _, *codes in found["BLOCK"]["HiggsCouplingsBosons"]["values"]}
    fermions = {tuple(codes): (s, p) for s, p, _, *codes in found["BLOCK"]["HiggsCouplingsFermions"]["values"]}
    for particle in json.loads(run(*CASES[case], "--format", "json"))["particles"]:
        pdg, table = particle["pdg"], found["DECAY"][str(particle["pdg"])]
        assert table["info"] == [pytest.approx(particle["total_width"], rel=1e-7)]
        assert sum(ratio for ratio, _, _, _ in table["values"]) == pytest.approx(1)
        assert pdg == 6 or masses[pdg] == pytest.approx(particle["mass"])
        if pdg not in (6, 37):
            assert bosons[pdg, 21, 21] > 0
            assert all(fermions[pdg, code, code][pdg in (36, 46)] != 0 for code in (3, 4, 5, 6, 13, 15))
    squares = sum(bosons.get((pdg, 24, 24), 0) ** 2 for pdg in (25, 35, 36, 45))
    assert squares == pytest.approx(0.49 if case == "rescaled" else 1)
    assert found["DECAY"]["6"]["values"][0][1:] == [2, 5, 24]


def test_a_decay_into_stable_neutralinos_is_invisible(tmp_path):
    decays = for_higgstools(run(*model("mssm", MA=900, tanb=7, mu=200, M1=45)), tmp_path)["DECAY"]
    assert [code for code, table in decays.items() if table["info"][0] < 1e-10] == ["1000022"]
    assert any(line[2:] == [1000022, 1000022] and line[0] > 0.01 for line in decays["25"]["values"])


def test_the_masses_are_found_in_a_block_of_small_letters(tmp_path):
    text = (EXAMPLES / "sps1a-softsusy.slha").read_text().replace("Block MASS", "Block mass")
    assert "Block mass" in text
    assert dict(for_higgstools(text, tmp_path)["BLOCK"]["MASS"]["values"]).keys() == {25, 35, 36, 37}
