"""What the sheets of a workbook share: their names, strings and styles, and how it calculates."""

import posixpath
from datetime import datetime
from typing import IO, NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, parse
from zipfile import ZipFile

from hcr_maple.sweeps.tables.workbook.formats import BUILT_IN, UNKNOWN
from hcr_maple.sweeps.tables.workbook.markup import is_true, local, streamed, text_of, unescaped


class Tab(NamedTuple):
    title: str
    part: str
    is_visible: bool


class Book:
    """A style is held as the number formats that it may mean, the likeliest first."""

    def __init__(self, file: IO[bytes]) -> None:
        self._archive = ZipFile(file)
        self._names = {_key(name): name for name in self._archive.namelist()}
        [main] = self._related("", "officeDocument").values()
        root, sheets = self._root(main), self._related(main, "worksheet")
        self.tabs = [
            Tab(unescaped(tab["name"]), sheets[tab["id"]], tab.get("state", "visible") == "visible")
            for tab in map(_attributes, root.iterfind("{*}sheets/{*}sheet"))
            if tab["id"] in sheets  # and not a chart
        ]
        self.strings = [
            text_of(string)
            for part in self._related(main, "sharedStrings").values()
            for string in streamed(self.open(part), "si")
            if local(string.tag) == "si"
        ]
        styles = next(map(self._root, self._related(main, "styles").values()), Element("none"))
        self._codes = BUILT_IN | {
            int(it.attrib["numFmtId"]): unescaped(it.get("formatCode", ""))
            for it in styles.iterfind("{*}numFmts//{*}numFmt")
        }
        named = dict(enumerate(_styles(styles, "cellStyleXfs")))
        self._styles = [self._formats(style, named) for style in _styles(styles, "cellXfs")]
        self._overlays = dict(enumerate(styles.iterfind("{*}dxfs/*")))

        settings = _attributes(root.find("{*}workbookPr")) | _attributes(root.find("{*}calcPr"))
        self.epoch = (
            datetime(1904, 1, 1) if is_true(settings.get("date1904")) else datetime(1899, 12, 30)
        )
        is_manual = settings.get("calcMode") == "manual"
        self.asks_to_calculate = is_manual or is_true(settings.get("fullCalcOnLoad"))
        self.is_uncalculated = not is_true(settings.get("calcCompleted", "1")) or (
            is_manual and not is_true(settings.get("calcOnSave", "1"))
        )

    def open(self, part: str) -> IO[bytes]:
        return self._archive.open(self._names[_key(part)])

    def formats(self, style: int) -> tuple[str, ...]:
        if 0 <= style < len(self._styles):
            return self._styles[style]
        return (UNKNOWN if style else "General",)

    def conditional_format(self, rule: Element) -> str | None:
        """The number format that a rule of conditional formatting lays over its cells, if any."""
        overlay = self._overlays.get(int(rule.get("dxfId") or -1), rule)
        if (found := overlay.find(".//{*}numFmt")) is None:
            return None
        return unescaped(found.get("formatCode", "")) or self._code(found)

    def _formats(self, style: Element, named: dict[int, Element]) -> tuple[str, ...]:
        """Spreadsheets differ on a style that has a format and says that it does not apply it."""
        applies = style.get("numFmtId") and is_true(style.get("applyNumberFormat", "1"))
        parent = style if applies else named.get(int(style.get("xfId") or 0), style)
        return tuple(dict.fromkeys(map(self._code, (style, parent))))

    def _code(self, element: Element) -> str:
        return self._codes.get(int(element.get("numFmtId") or 0), UNKNOWN)

    def _root(self, part: str) -> Element:
        return parse(self.open(part)).getroot()

    def _related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of one kind that `part` refers to, by their ids."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: posixpath.join(folder, link.attrib["Target"].replace("\\", "/"))
            for link in self._root(f"{folder}/_rels/{name}.rels")
            if link.attrib["Type"].endswith(f"/{kind}")
        }


def _key(part: str) -> str:
    return posixpath.normpath(unquote(part).replace("\\", "/")).lstrip("/").casefold()


def _attributes(element: Element | None) -> dict[str, str]:
    return {} if element is None else {local(name): value for name, value in element.items()}


def _styles(root: Element, listing: str) -> list[Element]:
    """An entry may be wrapped in a choice of versions, which have one number format."""
    entries = root.iterfind(f"{{*}}{listing}/*")
    return [next(entry.iterfind(".//{*}xf"), entry) for entry in entries]
