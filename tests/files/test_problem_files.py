import codecs
import copy
import json
import random
import tomllib

import pytest

import rayleigh as ry
from rayleigh.model import limits

TOML = """\
title = "Stütze"
length = "4 m"
ends = "clamped-free"

[material]
E = "200 GPa"
density = "7850 kg/m³"

[section]
shape = "rectangle"
width = "15 cm"
depth = ["20 cm", "14 cm"]

[[cracks]]
at = "50%"
depth_ratio = 0.3
"""
PROBLEM = tomllib.loads(TOML)
MEMBER = ry.Member(
    title="Stütze",
    length=4,
    ends="clamped-free",
    material=ry.Material(E=200e9, density=7850),
    section=ry.Rectangle(width=0.15, depth=("20 cm", "14 cm")),
    cracks=[ry.Crack(at="50%", depth_ratio=0.3)],
)
PLAIN = {"length": 1, "ends": "pinned-pinned", "section": {"EI": 1}}


@pytest.fixture
def load(tmp_path):
    def written_and_loaded(content, name="column.toml"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return ry.load(tmp_path / name)

    return written_and_loaded


@pytest.mark.parametrize(
    "text", [TOML, json.dumps(PROBLEM, ensure_ascii=False, indent=1)], ids="TJ"
)
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(load, text, encoding, line_end):
    assert load(text.replace("\n", line_end).encode(encoding), "column.txt") == MEMBER


def test_letter_case_of_keys_and_words(load):
    shouted = TOML.upper().replace("STÜTZE", "Stütze").replace("DEPTH_RATIO", "Depth-Ratio")
    assert load(shouted) == MEMBER


def test_the_callers_dict_is_left_alone():
    problem = copy.deepcopy(PROBLEM) | {"format": 1}
    assert ry.load(problem) == MEMBER
    assert problem == PROBLEM | {"format": 1}


def test_a_dict_may_hold_parts():
    parts = {"material": MEMBER.material, "section": MEMBER.section, "cracks": MEMBER.cracks}
    assert ry.load(PROBLEM | parts) == MEMBER


def test_a_later_format_is_refused_before_its_keys():
    with pytest.raises(ry.InputError, match=r"reads format 1, not 2; upgrade"):
        ry.load({"novelty": 1, **PLAIN, "format": 2})


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"Braces": []}, "Braces: is not a known key; write .*out_of_plane.supports"),
        ({"section": {"shape": "i", "flange width": 1}}, "flange width: .*; write width"),
        ({"lenght": 1}, "lenght: is not a known key; did you mean 'length'"),
        ({"Length": 2}, "length: is given twice"),
        ({"length": None}, "length: is missing"),
        ({"format": True}, "format: True is not a version"),
        ({"format": 0}, "format: 0 is not a version"),
        ({"title": ["a"]}, "title: is not text"),
        ({"section": None}, "section: is missing"),
        ({"section": "tube"}, "section: 'tube' is not a table"),
        ({"section": {"EI": 1, "ei": 2}}, "section.EI: is given twice"),
        ({"section": {"width": 1, "depth": 1}}, "section.shape: is missing"),
        ({"section": {"shape": "tub"}}, "section.shape: 'tub' is not known; did you mean 'tube'"),
        ({"section": {"shape": "tube", "diameter": 1}}, "section.thickness: is missing"),
        ({"section": {"EI": 1, "sheet": "a"}}, "section.table: is missing"),
        ({"section": {"table": 3}}, "section.table: 3 is not a file name"),
        ({"section": {"table": "a", "columns": ["x"]}}, "section.columns: .* not a table"),
        ({"section": {"table": "a", "columns": {"EJ": "b"}}}, "section.columns.EJ: is not a known"),
        ({"section": {"table": "a", "columns": {"EI": 2}}}, "section.columns.EI: 2 is not a head"),
        ({"material": {"E": "3 kg"}}, "material.E: 'kg' is not a unit of stress"),
        ({"cracks": {"at": 0.5, "eta": 1}}, r"cracks: is not a list; .*\[\[cracks\]\]"),
        ({"cracks": [{"at": 0.5, "eta": 1}, 7]}, "cracks.1: 7 is not a table"),
        ({"cracks": [{"at": 0, "model": {"m": "s", "M": "s"}}]}, "cracks.0.model.m: is given twi"),
        ({"cracks": [None] * 1001}, "1,001 cracks are past the limit of 1,000"),
        ({"masses": [None] * 1001}, "1,001 masses are past the limit of 1,000"),
        ({"supports": [None] * 201}, "201 supports are past the limit of 200"),
        ({"foundation": {"at": [0] * 100_001, "values": [0] * 100_001}}, "limit of 100,000"),
        ({"foundation": {"formula": "1+" * 500 + "1"}}, "limit of 1,000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_faults_name_their_key(changes, message):
    with pytest.raises(ry.InputError, match=message):
        ry.load(PLAIN | changes)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.toml", "", "is empty"),
        ("a.toml", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        ("a.toml", codecs.BOM_UTF16_LE + b"a\0b", "damaged UTF-16"),
        ("a.xlsx", b"PK\x03\x04", "is a workbook"),
        ("a.toml", "title = 'a'\nlength = 4 m\n", "line 2: 'length = 4 m' .* in quotes"),
        ("a.toml", "length = 4,5\n", "line 1: .* decimal point"),
        ("a.toml", "ends = “free-free”\n", "plain quotes"),
        ("a.toml", "length = 1\nlength = 2\n", "line 2: .* given twice"),
        ("a.toml", "length = " + "9" * 5000, "too many digits"),
        ("a.toml", "a = " + "[" * 5000 + "]" * 5000, "nested too deeply"),
        ("a.toml", "a" + ".a" * 50_000 + " = 1", "nested too deeply"),
        ("a.json", "[" * 100_000, "nested too deeply"),
        ("a.json", '{"section": {"EI": 1, "EI": 2}}', "EI: is given twice"),
        ("a.json", '{\n"length": 1,\n}', "line .* not valid JSON"),
        ("a.json", "[1, 2]", "is not a table"),
        ("a.json", '{"title": "\\ud800"}', "title: holds half of a character"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_faults_name_their_file(load, name, content, message):
    with pytest.raises(ry.InputError, match=f"{name}: .*{message}"):
        load(content, name)


def test_paths_that_lead_to_no_problem(tmp_path):
    with (tmp_path / "large.toml").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    for source, message in [
        (tmp_path / "absent.toml", "absent.toml: there is no such file"),
        (tmp_path, "is a folder"),
        (tmp_path / "large.toml", "limit of 20 MB"),
        (TOML, "is not a file name"),
        (None, "is not a file name"),
    ]:
        with pytest.raises(ry.InputError, match=message):
            ry.load(source)


def test_a_formula_never_runs_as_code(tmp_path):
    witness = tmp_path / "ran"
    with pytest.raises(ry.InputError, match=r"section\.EI"):
        ry.load(PLAIN | {"section": {"EI": {"formula": f"open({str(witness)!r}, 'w').close()"}}})
    assert not witness.exists()


def _places(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from _places(node[key])


def test_any_value_anywhere_gives_a_member_or_an_input_error():
    problem = copy.deepcopy(PROBLEM) | {
        "format": 1,
        "theory": "timoshenko",
        "reference": "10%",
        "foundation": {"at": [0, "100%"], "values": [1, 2], "power": 2},
        "supports": [{"at": 1, "lateral": "rigid", "rotational": 5}],
        "masses": [{"at": 4, "mass": 1, "inertia": 1}],
        "loads": [{"distributed": {"formula": "x"}, "constant": True}, {"force": 1, "at": 2}],
    }
    problem["cracks"][0] |= {"model": {"m": "s^2", "up_to": 0.5, "name": "own"}, "plane": "strain"}
    wrong = [None, True, -1, 0, 10**400, float("nan"), "", "x", "%", [], [[]], [1, [2]], {}, {1: 2}]
    refused = 0
    for holder, key in list(_places(problem)):
        right = holder[key]
        for holder[key] in wrong:
            try:
                assert isinstance(ry.load(problem), ry.Member)
            except ry.InputError as error:
                assert ": " in str(error) or ";" in str(error)
                refused += 1
        holder[key] = right
    assert refused > 500


def test_damaged_files_give_a_member_or_an_input_error(load):
    rng = random.Random(1)
    for _ in range(200):
        data = bytearray(TOML.encode())
        data[rng.randrange(len(data))] = rng.randrange(256)
        try:
            assert isinstance(load(bytes(data)), ry.Member)
        except ry.InputError as error:
            assert "column.toml: " in str(error)


def test_dots_count_as_nesting_only_in_a_key(tmp_path):
    path, decimals = tmp_path / "p.toml", " ".join(["1.5"] * 200)
    plain = 'length = 1\nends = "pinned-pinned"\nsection.EI = 1\n'
    path.write_text(f'# {decimals} {"a." * 200}\ntitle = """\n{"a." * 200}"""\n{plain}')
    assert ry.load(path).length == 1
    for part in ("a", '"a,#="', " 'b' "):
        path.write_text(plain + ".".join([part] * 20_000) + " = 1")
        with pytest.raises(ry.InputError, match="limit of 20 dotted parts"):
            ry.load(path)
