"""Writing the tables, the pictures, the report and the manifest into a folder."""

import os
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from hcr_maple.reproduction.cells import Cell
from hcr_maple.support.display import html_table
from hcr_maple.support.errors import InputError
from hcr_maple.support.files import write_whole
from hcr_maple.support.progress import Progress, silent
from hcr_maple.support.tasks import crew, results_of
from hcr_maple.support.workers import Workers

if TYPE_CHECKING:
    from hcr_maple.reproduction.outputs import Item, Rendered


@dataclass(frozen=True, repr=False)
class Figures:
    """The files written, and the cells of each table by its id. `report` is None with `only`."""

    files: tuple[Path, ...]
    cells: dict[str, tuple[Cell, ...]]
    report: Path | None

    def __repr__(self) -> str:
        return f"<Figures: {self._summary()}>"

    def _repr_html_(self) -> str:
        rows = (
            (id, cell.case, cell.quantity, cell.printed, cell.computed, cell.verdict)
            for id, cells in self.cells.items()
            for cell in cells
        )
        header = ("id", "case", "quantity", "printed", "computed", "verdict")
        return html_table(self._summary(), header, rows)

    def _summary(self) -> str:
        agree = [c.agrees for cells in self.cells.values() for c in cells if c.agrees is not None]
        compared = f"; {sum(agree)} of {len(agree)} printed values agree" * bool(agree)
        return f"{len(self.files)} file{'s' * (len(self.files) != 1)}{compared}"


def figures(
    out: str | os.PathLike[str], only: str | Iterable[str] = (), *, progress: Progress = silent
) -> Figures:
    """Remake the paper's tables and pictures in the folder `out`, with a report and a manifest.

    With `only`, just the outputs of those ids are written, and the report and the manifest are
    left as they are. Nothing is written until everything is computed.
    """
    wanted = [only] if isinstance(only, str) else list(only)
    # The registry is slow to import, so the workers of a whole run do that while we do.
    with crew(*[f"{__package__}.registry"] * (not wanted)) as workers:
        from hcr_maple.reproduction import report

        items, folder = _chosen(wanted), Path(out)
        _check(out, whole=not wanted)
        made = rendered(items, workers, progress)
    files = {name: content for item in items for name, content in made[item.id].files.items()}
    if not wanted:
        files[report.MANIFEST] = report.manifest(items, made).encode()
        files[report.REPORT] = report.report(items, made).encode()
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_whole(folder / name, content)
    return Figures(
        tuple(folder / name for name in files),
        {item.id: made[item.id].cells for item in items if made[item.id].cells},
        None if wanted else folder / report.REPORT,
    )


def rendered(
    items: "Sequence[Item]", workers: Workers, progress: Progress = silent
) -> "dict[str, Rendered]":
    """In other processes, since the working precision is global to each."""
    # The last items take longest, and starting with them keeps every core busy to the end.
    tasks = tuple((item.id, item.task) for item in reversed(items))
    return dict(results_of(tasks, workers, progress))


def _chosen(wanted: list[str]) -> "list[Item]":
    from hcr_maple.reproduction import registry

    ids = [item.id for item in registry.ITEMS]
    for id in wanted:
        if id not in ids:
            raise InputError("only", id, f"must be one of {', '.join(ids)}")
    return [item for item in registry.ITEMS if item.id in wanted or not wanted]


def _check(out: str | os.PathLike[str], whole: bool) -> None:
    """Refuse, before any work, a folder that cannot be written or has someone else's README."""
    from hcr_maple.reproduction import report

    folder = Path(out)
    if not os.fspath(out) or "\0" in str(folder):
        raise InputError("out", out, "must name a folder")
    try:
        for place in (folder, folder / "tables", folder / "pictures"):
            nearest = next(path for path in (place, *place.parents) if os.path.lexists(path))
            tempfile.TemporaryFile(dir=nearest).close()
        for path in (folder / report.REPORT, folder / report.MANIFEST) if whole else ():
            if path.exists() and report.SIGNATURE.encode() not in path.read_bytes()[:100]:
                problem = f"has a {path.name} that this command did not write; name another folder"
                raise InputError("out", out, problem)
    except OSError as error:
        raise InputError("out", out, f"cannot be written: {error.strerror}") from None
