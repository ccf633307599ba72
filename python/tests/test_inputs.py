"""Cards, open files, and the words that people type."""

import gzip
import io
import json
import pickle
import subprocess
from pathlib import Path
from typing import Any

import hdecay_slha as hd
import numpy as np
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::hdecay_slha.HdecayWarning")


def test_an_open_file_is_read_in_either_mode(spectrum: Path) -> None:
    expected = hd.decays(spectrum)
    with spectrum.open() as text, spectrum.open("rb") as binary:
        assert hd.decays(text).to_slha() == hd.decays(binary).to_slha() == expected.to_slha()
        assert not text.closed
    packed = io.BytesIO(gzip.compress(spectrum.read_bytes()))
    assert hd.scan(packed, mt=[173.0])["width_A"] == hd.scan(spectrum, mt=[173.0])["width_A"]
    wide = ("# " + "β" * 100 + "\n") * 1000 + spectrum.read_text()
    assert hd.decays(io.StringIO(wide)).to_slha().startswith(wide)
    with pytest.raises(hd.HdecayError, match="empty"):
        hd.decays(io.StringIO())


@pytest.mark.parametrize("physics", [None, "2018"])
def test_a_card_gives_the_numbers_of_the_command(binary: Path, examples: Path, physics: Any) -> None:
    card = examples / "cards" / "paper-table5.in"
    options = [] if physics is None else ["--physics", physics]
    row = json.loads(subprocess.check_output([binary, "scan", card, "--vary", "MA=300", "--format", "json", *options]))
    with card.open() as file:
        result = pickle.loads(pickle.dumps(hd.decays(file, MA=300, physics=physics)))
    assert result["H"].total_width == row["width_H"] == hd.scan(card, MA=[300], physics=physics)["width_H"][0]
    assert json.loads(result.to_json())["particles"][1]["total_width"] == pytest.approx(row["width_H"])
    with pytest.raises(hd.UnsupportedError, match="SLHAOUT"):
        result.to_slha()


def test_words_stand_for_names_and_values() -> None:
    def width(**inputs: Any) -> list[float]:
        masses: dict[str, Any] = {"MH2": 400, "M_A": 400, "MHp": 400, "m12sq": 4e4, "cba": 0}
        return list(hd.scan(model="2hdm", physics="2018", **masses, **inputs)["width_A"])

    assert width(type=["I", "II", "flipped", "X"], tan_beta=3) == width(type=[1, 2, 3, 4], tanb=3)
    assert width(type="II", tanb=3) == width(type=2, tanb=3)
    with pytest.raises(hd.SlhaSyntaxError, match="lepton-specific"):
        hd.decays(model="2hdm", type="V")
    assert list(hd.sm()["mass_h"]) == [125.09]
    assert list(hd.sm(MH=130)["mass_h"]) == [130]


def test_a_column_that_the_theory_lacks_is_nan_with_its_reason() -> None:
    result = hd.sm([125], columns="coupling_h_WW,alpha")
    assert result["coupling_h_WW"] == pytest.approx([1])
    assert np.isnan(result["alpha"]).all()
    assert "no value for alpha" in str(result.warnings[0])
