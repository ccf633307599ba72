"""Pythia 8 decays at the stated ratios, and produces with our couplings."""

import gzip
import math
import runpy
from collections import Counter
from functools import cache

import pyslha
import pytest
import pythia8mc
from common import CASES, assert_ratios, event_file, example, model, recipe, replaced, run, shell, tables, two_doublets

EVENTS = 4000
QUIET = ["Print:quiet = on", "SLHA:verbose = 0", "Check:event = off", "Next:numberCount = 0"]
HARD_PROCESS = [*QUIET, "PartonLevel:all = off", "HadronLevel:all = off"]
AT_REST = [
    *QUIET,
    *(f"{name} = off" for name in ("ProcessLevel:all", "PartonLevel:FSRinResonances")),
    *(f"HadronLevel:{name} = off" for name in ("Hadronize", "Decay")),
]


def started(settings):
    pythia = pythia8mc.Pythia("", False)
    for setting in settings:
        assert pythia.readString(setting), setting
    assert pythia.init()
    return pythia


def daughters(event, index):
    return tuple(sorted(event[child].id() for child in event[index].daughterList()))


def decay_at_rest(pythia, pdg):
    """The daughters of one particle, or None if Pythia fails."""
    event, mass, colour = pythia.event, pythia.particleData.m0(pdg), 101 * (pdg == 6)
    event.reset()
    event.append(pdg, 23, colour, 0, 0.0, 0.0, 0.0, mass, mass)
    if colour:
        event.append(-1, 23, 0, colour, mass, 0.0, 0.0, mass, 0.0)
    return daughters(event, event[1].iBotCopyId()) if pythia.next() else None


@pytest.fixture
def follow_recipe(tmp_path, monkeypatch):
    """Gives the settings that the manual's commands write for a point, and their SLHA output."""
    monkeypatch.chdir(tmp_path)

    def follow(point, options=""):
        (tmp_path / "in.slha").write_text(run(*point))
        shell(replaced(recipe("Pythia 8"), {"in.slha": f"in.slha {options}"}), tmp_path)
        return (tmp_path / "out.cmnd").read_text().splitlines(), (tmp_path / "out.slha").read_text()

    return follow


@pytest.mark.parametrize(
    ("case", "options"),
    [(case, "--three-body" * ("three-body" in case)) for case in CASES]
    + [("hmssm-virtual-top", "--off-shell two-body")],
)
def test_decays_have_the_stated_ratios(case, options, follow_recipe):
    settings, output = follow_recipe(CASES[case], options)
    pythia, document = started(AT_REST + settings), pyslha.readSLHA(output)
    for pdg, stated in tables(output).items():
        assert sum(stated.values()) == pytest.approx(1, abs=1e-6)
        assert pythia.particleData.mWidth(pdg) == pytest.approx(document.decays[pdg].totalwidth, rel=1e-6)
        assert pdg == 6 or pythia.particleData.m0(pdg) == pytest.approx(document.blocks["MASS"][pdg], rel=1e-7)
        assert_ratios(Counter(decay_at_rest(pythia, pdg) for _ in range(EVENTS)), stated, pdg)


def test_sparticles_of_the_nmssm_keep_their_tables(follow_recipe, tmp_path):
    (tmp_path / "tables.slha").write_text(
        run(*CASES["nmssm-softsusy"]) + "DECAY 1000045 0.5\n 0.7 2 1000022 23\n 0.3 3 1000022 5 -5\n"
    )
    settings, output = follow_recipe([str(tmp_path / "tables.slha")])
    pythia = started(AT_REST + settings)
    assert_ratios(Counter(decay_at_rest(pythia, 1000045) for _ in range(EVENTS)), tables(output)[1000045], 1000045)


@pytest.mark.parametrize("point", [example("sps1a-softsusy"), two_doublets(1), example("nmssm-softsusy")])
def test_the_tables_in_an_event_file_are_used(point, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    output = run(*point)
    masses = pyslha.readSLHA(output).blocks["MASS"]
    events = event_file(output.partition("BLOCK DCINFO")[0], [[(35, masses[35]), (36, masses[36])]], 2000)
    (tmp_path / "events.lhe.gz").write_bytes(gzip.compress(events.encode()))
    shell(recipe("Events in an LHE file"), tmp_path)
    pythia = started([*HARD_PROCESS, "PDF:lepton = off", *(tmp_path / "out.cmnd").read_text().splitlines()])
    seen = {35: Counter(), 36: Counter()}
    while pythia.next():
        for index in (5, 6):
            seen[pythia.process[index].id()][daughters(pythia.process, index)] += 1
    for pdg, counts in seen.items():
        assert counts.total() == 2000
        assert_ratios(counts, tables(output)[pdg], pdg)


def cross_section(pythia):
    """In mb, and its relative error."""
    assert all(pythia.next() for _ in range(600))
    info = pythia.infoPython()
    return info.sigmaGen(), info.sigmaErr() / info.sigmaGen()


@cache
def without_our_files(*settings):
    return cross_section(started([*HARD_PROCESS, "6:m0 = 172.5", *settings]))


def standard(process, mass):
    """Pythia's own cross section for a narrow Higgs boson of the Standard Model."""
    return f"HiggsSM:{process} = on", f"25:m0 = {mass}", "25:mWidth = 0.004", "25:doForceWidth = on"


def heavy_yukawa(tan_beta, cos, takes_first_doublet):
    """The coupling of H, from cos(beta - alpha)."""
    return cos + math.sqrt(1 - cos**2) * (tan_beta if takes_first_doublet else -1 / tan_beta)


def hmssm_cosine(m_a, tan_beta, m_h=125.09, m_z=91.15348):
    """cos(beta - alpha), by arXiv:1307.5205."""
    beta = math.atan(tan_beta)
    sin, cos = math.sin(beta), math.cos(beta)
    return math.cos(beta + math.atan((m_z**2 + m_a**2) * sin * cos / ((m_z * cos) ** 2 + (m_a * sin) ** 2 - m_h**2)))


CHARGED = ("Higgs:useBSM = on", "HiggsBSM:bg2H+-t = on", "37:m0 = 430", "37:mWidth = 0.004", "37:doForceWidth = on")
PAIR = ("Higgs:useBSM = on", "HiggsBSM:ffbar2A3H1 = on", "25:m0 = 125.09", "36:m0 = 420", "36:mWidth = 0.004")
PRODUCTION = {
    "hmssm": (model("hmssm", MA=600, tanb=10), None, standard("ff2Hff(t:WW)", 600.3), hmssm_cosine(600, 10)),
    "rescaled-w": (CASES["rescaled"], "ffbar2H1W", standard("ffbar2HW", 125.09), 0.7),
    "rescaled-top": (CASES["rescaled"], "qqbar2H1ttbar", standard("qqbar2Httbar", 125.09), 0.8),
    **{
        f"type-{kind}": (two_doublets(kind), "qqbar2H2bbbar", standard("qqbar2Hbbbar", 400), coupling)
        for kind, coupling in [(kind, heavy_yukawa(3, 0.1, kind in (2, 3))) for kind in (1, 2, 3, 4)]
    },
    # The second row of NMHMIX, along (cos(beta), sin(beta)).
    "nmssm": (CASES["nmssm-softsusy"], "ffbar2H2W", standard("ffbar2HW", 125.1), 0.9996),
    "pair": (two_doublets(4), "ffbar2A3H1", (*PAIR, "36:doForceWidth = on"), 0.1),
    # At tan(beta) = 1 all types are alike.
    "charged": (two_doublets(1, tanb=5, m12sq=3e4), "bg2H+-t", (*CHARGED, "HiggsHchg:tanBeta = 1"), 1 / 5),
}


@pytest.mark.parametrize("case", PRODUCTION)
def test_a_cross_section_is_the_squared_coupling_times_the_standard_one(case, follow_recipe, tmp_path):
    point, process, reference, coupling = PRODUCTION[case]
    settings, _ = follow_recipe(point)
    (tmp_path / "out.cmnd").write_text("\n".join(HARD_PROCESS + settings))
    changes = {"ff2H2ff(t:WW)": process} if process else {}
    (tmp_path / "run.py").write_text(replaced(recipe("Pythia 8", "python"), changes))
    names = runpy.run_path("run.py")
    (ours, error), (theirs, other_error) = cross_section(names["pythia"]), without_our_files(*reference)
    assert ours / theirs == pytest.approx(coupling**2, rel=0.02 + 3 * math.hypot(error, other_error))
