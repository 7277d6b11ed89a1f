"""From a unit as it was typed to what it may mean, in a form that pint can be trusted with.

pint's parser evaluates arithmetic, so users' text never reaches it. A unit is rebuilt from names,
one-digit powers, products, quotients and brackets.
"""

import re
from collections.abc import Iterable
from itertools import product

NAME = re.compile(r"(?:°?[^\W\d]+|%)")

_POWER = r"(?:\^-?[1-9])?"
_FACTOR = rf"\(*{NAME.pattern}{_POWER}(?:\){_POWER})*"
_UNIT = re.compile(rf"{_FACTOR}(?:[*/]{_FACTOR})*")
_MOST_NAMES = 8

# The ways in which people write a unit, each turned into the one that _UNIT knows.
_PUNCTUATION = (
    (r"(?:°|\bdeg)\s*([CFKR])\b", r"°\1"),
    (r"\bsq(?:uare)?\s+(\w+)", r"\1^2"),
    (r"\s+per\s+", "/"),
    (r"\*\*", "^"),
    (r"\s*([*/^·])\s*", r"\1"),
    (r"(?<=\()\s+|\s+(?=\))", ""),
    (r"\^\((-?\d)\)", r"^\1"),
    (r"(?<=[^\W\d])(?=-?\d)", "^"),
    (r"[·.]|-(?!\d)|\s+|(?<=\w)(?=°)", "*"),
)
_SHORTHAND = (
    (r"[\[{]", "("),
    (r"[\]}]", ")"),
    (r"\"|''", " in"),
    (r"'", " ft"),
    (r"(?<=[a-z])\.(?=$|[\s/)·*\d^-])|(?<=\bsq)\.|(?<=\bcu)\.", ""),
    (r"(?:°|deg(?:ree)?s?|\^?\bo)[\s.-]*(?=(?:[cfkr]|celsius|centig.*|fahr.*|kelvins?|rankine)\b)",
     " "),
    (r"\b([cfkr])°", r"\1"),
    (r"\s+(?:squared\b|sq$)", "^2"),
    (r"\s+cubed\b", "^3"),
    (r"\b(?:square|sq)[\s-]*([^\W\d]+)", r"\1^2"),
    (r"\b(?:cubic|cu)[\s-]+([^\W\d]+)", r"\1^3"),
    (r"\bcirc(?:ular)?\s*mil", "cmil"),
    (r"\b(?:micro|[uμ])[\s-]?(?:ohms?|Ω)", "microohm "),
    (r"\b(?:nano|n)[\s-]?(?:ohms?|Ω)", "nanoohm "),
    (r"\bohms?|\bΩ", "ohm "),
    (r"\bper\b", "/"),
    (r"×|\sx\s", "*"),
    (r"(?<=[\d)])(?=[^\W\d])|(?<=[\w)])(?=\()", " "),
    (r"\s*[-.]\s*(?!\d)", " "),
)  # fmt: skip


def _synonyms(**spellings: str) -> dict[str, str]:
    return {word: name for name, words in spellings.items() for word in words.split()}


_SCALES = _synonyms(
    K="k kelvin kelvins", degC="c celsius centigrade", degF="f fahrenheit", degR="r rankine"
)
_DEGREES = set(_SCALES.values())
# These may be run together, as in Btuin/hft2F. Letter case does not matter, so M is the metre.
_SYMBOLS = _synonyms(
    m="m", cm="cm", mm="mm", um="um μm", inch="in", ft="ft", thou="mil",
    s="s sec", minute="min", hour="h hr",
    W="w", kW="kw", uW="uw μw", GW="gw", J="j", kJ="kj", cal="cal", kcal="kcal", Btu="btu",
)  # fmt: skip
_WORDS = _SYMBOLS | _SCALES
_WORDS |= _synonyms(
    km="km", thou="mils", hour="hrs", kcmil="mcm kcmil", Btuh="btuh", A="a amp amps"
)
_PIECE = re.compile("|".join(sorted([*_SYMBOLS, "mw", "[kcfr]$"], key=len, reverse=True)), re.I)


def literal(text: str) -> str | None:
    """`text` with its names as they stand, or None if it is not one unit."""
    for pattern, replacement in _PUNCTUATION:
        text = re.sub(pattern, replacement, text)
    return text if _UNIT.fullmatch(text) else None


def colloquial(text: str) -> list[str]:
    """What an engineer may mean by `text`, whatever it is meant to measure.

    >>> colloquial("W/m2C"), colloquial("mw/cm2")
    (['W/m^2*degC'], ['mW/cm^2', 'MW/cm^2'])
    """
    has_case = not text.isupper()
    for pattern, replacement in _SHORTHAND:
        text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    unit = literal(text.strip())
    if not unit or len(names := NAME.findall(unit)) > _MOST_NAMES:
        return []
    frame = NAME.sub("{}", unit)
    meanings = product(*(_meanings(name, has_case) for name in names))
    readings = [frame.format(*meaning) for meaning in meanings]
    # Two degrees could cancel, and hide a wrong unit: k W/m2K is no heat flux.
    return [text for text in readings if sum(map(NAME.findall(text).count, _DEGREES)) < 2]


def groupings(unit: str) -> Iterable[str]:
    """W/m·K has the dimension of a conductivity only if all that follows the stroke divides."""
    top, stroke, bottom = unit.partition("/")
    return (unit, f"{top}/({bottom})", f"{top}/({bottom.replace('/', '*')})") if stroke else (unit,)


def _meanings(name: str, has_case: bool) -> list[str]:
    if name == "Km":
        return ["km", "K*m"]
    if name.lower() in _WORDS:
        return [_WORDS[name.lower()]]
    pieces = _PIECE.findall(name)
    if "".join(pieces) != name or len({piece.lower() for piece in pieces}) < len(pieces):
        is_word = len(name) > 3 and (name.istitle() or name.isupper())  # Watts, INCHES
        return [name.lower() if is_word and "btu" not in name.lower() else name]
    return ["*".join(names) for names in product(*(_piece(piece, has_case) for piece in pieces))]


def _piece(piece: str, has_case: bool) -> list[str]:
    if piece.lower() != "mw":
        return [_WORDS[piece.lower()]]
    if piece == "mw" or not has_case:
        return ["mW", "MW"]
    return [f"{piece[0]}W"]
