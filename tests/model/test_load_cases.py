"""Load cases and their combinations. Expected loads are the factors times the loads, by hand."""

import pickle
from html import unescape

import numpy as np
import pytest

import rayleigh as ry
from rayleigh.varying.keys import resolve, with_values

RAFTER = {
    "length": "8 m",
    "ends": "pinned-pinned",
    "section": {"shape": "rectangle", "width": "10 cm", "depth": "20 cm"},
    "material": {"E": "210 GPa", "density": 7850, "yield_strength": "235 MPa"},
    "curve": "en1993-c",
    "loads": [
        {"force": "10 kN"},
        {"distributed": "2 kN/m", "direction": "transverse", "case": "dead"},
        {"distributed": "6 kN/m", "direction": "transverse", "case": "snow"},
        {"distributed": "-8 kN/m", "direction": "transverse", "case": "Wind"},
    ],
    "combinations": {"6.10a": {"dead": 1.35, "snow": 1.5}, "uplift": {"dead": 1, "wind": 1.5}},
}


@pytest.fixture
def rafter():
    return ry.load(RAFTER)


def test_a_combination_is_the_plain_member_with_factored_loads(rafter):
    across = [{"distributed": size, "direction": "transverse"} for size in (2e3, -12e3)]
    plain = ry.load(RAFTER | {"loads": [{"force": 1e4}, *across], "combinations": {}})
    assert rafter.under("Uplift") == plain


@pytest.mark.parametrize(
    "size",
    [
        {"force": "3 kN", "at": "30%"},
        {"gravity": 9.81},
        {"distributed": ["1 kN/m", "3 kN/m"]},
        {"distributed": {"at": [0, "40%", "100%"], "values": [100, 900, 0]}},
        {"distributed": {"at": [2, 5], "values": [100, 900], "outside": 300}},
        {"distributed": {"formula": "100 + 50 * x"}},
        {"distributed": lambda x: 100 + np.sin(x)},
        {"moment": "4 kN m", "at": "20%"},
    ],
)
def test_every_kind_of_load_takes_its_factor(rafter, size):
    load = size if "moment" in size else size | {"direction": "transverse"}
    plain = rafter.replace(loads=[ry.Load(**load)], combinations={})
    cased = plain.replace(loads=[ry.Load(**load, case=1)], combinations={"back": {"1": -1.5}})
    moments = (ry.bending(each).shape.moment(3.0) for each in (cased.under("back"), plain))
    assert next(moments) == pytest.approx(-1.5 * next(moments), rel=1e-7)


@pytest.mark.parametrize(
    "call",
    [
        *(ry.buckling, ry.vibration, ry.capacity, ry.bending, ry.check, ry.sensitivity),
        *(ry.limit_load, ry.postbuckling, ry.detectable),
        lambda member: ry.eccentric(member, 0.01, [1e3]),
        lambda member: ry.identify(member, [1, 2, 3]),
        lambda member: ry.sweep(member, {"length": [7, 8]}),
        lambda member: ry.optimise(member, "depth"),
    ],
)
def test_other_analyses_ask_which(rafter, call):
    with pytest.raises(ry.InputError, match=r'under\("6.10a"\).*uplift'):
        call(rafter)


@pytest.mark.parametrize(
    ("combinations", "message"),
    [
        ({}, "combinations: are missing"),
        ({"a": {"snwo": 1}}, "combinations.a.snwo: no load has this case; did you mean 'snow'"),
        ({"a": 1.5}, "a: 1.5 is not a table"),
        ([{"dead": 1}], "is not a table"),
        ({"a": {"dead": "1 kN"}}, "a: dead: "),
        ({"a": {"dead": float("nan")}}, "not finite"),
        ({"a": {"dead": 1, "Dead": 2}}, "given twice"),
        ({" ": {"dead": 1}}, "not a name"),
    ],
)
def test_wrong_combinations_are_refused(combinations, message):
    with pytest.raises(ry.InputError, match=message):
        ry.load(RAFTER | {"combinations": combinations})


def test_an_unknown_name_gets_the_choices(rafter):
    with pytest.raises(ry.InputError, match="did you mean 'uplift'"):
        rafter.under("uplfit")
    with pytest.raises(ry.InputError, match="has none"):
        rafter.under("uplift").under("uplift")


@pytest.mark.parametrize("name", ["saved.toml", "saved.json"])
def test_they_are_saved_and_pickled(rafter, tmp_path, name):
    for member in (rafter, rafter.under("6.10a")):
        ry.save(member, tmp_path / name)
        assert len({member, ry.load(tmp_path / name), pickle.loads(pickle.dumps(member))}) == 1
        (tmp_path / name).unlink()


def test_a_factor_has_a_key(rafter):
    key = resolve(rafter, "Combinations.6.10A.snow")
    assert with_values(rafter, {key: 2.0}).under("6.10a").loads[2].distributed == 12e3
    with pytest.raises(ry.InputError, match="is not a factor"):
        resolve(rafter, "combinations.uplift.snow")


def test_the_command_names_the_combination(rafter, rayleigh, folder):
    ry.save(rafter, "rafter.toml")
    assert rayleigh("bending rafter.toml").status == 2
    run = rayleigh("bending rafter.toml --combination uplift --report r.html")
    assert run.status == 0 and "combination uplift: 1 × dead + 1.5 × wind" in run.out
    assert "1.5 × wind" in unescape((folder / "r.html").read_text(encoding="utf-8"))
    renumbered = rayleigh("sweep rafter.toml --combination uplift --vary loads.2.distributed=1,2")
    assert renumbered.status == 2 and "numbers them anew" in renumbered.err
    assert "numbers them anew" in rayleigh("sensitivity rafter.toml --combination uplift").err


def test_the_drawing_names_each_case(rafter):
    texts = {text.get_text() for text in ry.plot(rafter).texts}
    assert {"dead 2 kN/m", "snow 6 kN/m", "Wind 8 kN/m"} <= texts
