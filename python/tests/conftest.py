"""The tests compare the installed package with the Rust binary that HDECAY_SLHA_BINARY names."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def binary() -> Path:
    return Path(os.environ["HDECAY_SLHA_BINARY"])


@pytest.fixture(scope="session")
def examples() -> Path:
    return Path(__file__).parents[2] / "slha-examples"


@pytest.fixture(scope="session")
def spectrum(examples: Path) -> Path:
    return examples / "sps1a-softsusy.slha"
