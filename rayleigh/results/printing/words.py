"""What a reader calls the things that files and tables know by their keys."""

import re

from ...model.member import Member, loaded_end

_WORDS = {
    "at": "position",
    "hz": "frequency",
    "omega": "angular frequency",
    "factor": "load factor",
    "Rp_crack": "Rp of cracks",
    "Rw_crack": "Rw of cracks",
    "error": "relative error",
    "eta": "η",
    "alpha_ult": "α_ult,k",
    "alpha_cr": "α_cr,op",
    "i": "I",
    "poisson": "Poisson's ratio",
    "toughness": "fracture toughness",
    "reference": "reference position",
    "curve": "column curve",
    "model": "law",
    "distributed": "intensity",
    "lateral": "lateral stiffness",
    "rotational": "rotational stiffness",
    "twist": "twist stiffness",
    "warping": "warping stiffness",
    "to": "end",
    "level": "level line",
    "rotary": "rotary inertia",
    "wagner": "Wagner coefficient",
    "inertia_twist": "inertia in twist",
    "section.mass": "mass per length",
    "section.name": "section",
    "out_of_plane.supports": "brace",
    "out_of_plane": "out-of-plane",
    "masses": "mass",
    "material": "",
    "section": "",
}
_KEY = re.compile(r"(.*?)(?:\.(values|at)\.(\d+)|\.([01]|power|outside))?")


def in_words(key: str) -> str:
    """Such as "crack 1 position" for cracks.0.at, and "depth at x = L" for section.depth.1."""
    if key.startswith("combinations."):
        name, _, case = key.removeprefix("combinations.").rpartition(".")
        return f"factor of {case} in {name}"
    path, part, station, end = _KEY.fullmatch(key).groups()  # type: ignore[union-attr]
    if _is_list(path):  # so the number is that of an entry, as in cracks.0
        return _path_in_words(key)
    name = _path_in_words(path)
    if station:
        place = f"station {int(station) + 1}"
        return f"{name} at {place}" if part == "values" else f"position of {name} {place}"
    first, last = ("its start", "its end") if path.startswith("segments.") else ("x = 0", "x = L")
    if end in ("0", "1"):
        return f"{name} at {first if end == '0' else last}"
    return name + {"power": " power", "outside": " outside its stations", None: ""}[end]


def _is_list(path: str) -> bool:
    return path.endswith(("cracks", "supports", "masses", "loads", "hinges", "segments"))


def _path_in_words(path: str) -> str:
    words = []
    for word in re.findall(r"section\.(?:mass|name)\b|out_of_plane\.supports|[^.]+", path):
        if word.isdecimal():
            words.append(str(int(word) + 1))
        elif word in _WORDS:
            words.append(_WORDS[word])
        elif of_mode := re.fullmatch(r"(\w+)_(\d+)", word):  # a column of a sweep
            words.append(f"{_path_in_words(of_mode[1])} {of_mode[2]}")
        else:
            word = word.removesuffix("s") if _is_list(word) else word
            words.append(re.sub("_out$", " out of plane", word).replace("_", " "))
    return re.sub(r"^(mass \d+) mass$", r"\1", " ".join(filter(None, words))) or path


def end_in_words(xi: float) -> str:
    return "x = L" if xi else "x = 0"


def loaded_end_in_words(member: Member) -> str:
    return end_in_words(loaded_end(member))


def listed(items: list[str]) -> str:
    """The first few, between commas."""
    return ", ".join(items if len(items) <= 6 else [*items[:5], "and more"])
