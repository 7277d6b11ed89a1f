"""Workbooks for the tests, written by openpyxl."""

import io
import zipfile

import openpyxl

from hcr_maple import sweep


def workbook(formats=(), merges=(), edits=(), change=None, **sheets):
    """`change` is called on the last sheet. `edits` change the XML, where openpyxl cannot."""
    book, saved, edited = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "hidden" else "visible"
        for row in rows:
            sheet.append(row)
    for cell, number_format in dict(formats).items():
        sheet[cell].number_format = number_format
    for cells in merges:
        sheet.merge_cells(cells)
    if change:
        change(sheet)
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(edited, "w") as target:
        parts = {name: source.read(name).decode() for name in source.namelist()}
        parts = {name: text.replace("<v />", "<v></v>") for name, text in parts.items()}
        for old, new in dict(edits).items():
            assert any(old in text for text in parts.values()), old
            parts = {name: text.replace(old, new) for name, text in parts.items()}
        for name, text in parts.items():
            target.writestr(name, text)
    return io.BytesIO(edited.getvalue())


def read(file, **options):
    return {row.line: str(row.error or "") or row.cells for row in sweep(file, jobs=1, **options)}


def heats(file):
    return [str(row.error or "") or row.heat_in_watts for row in sweep(file, 6, jobs=1)]
