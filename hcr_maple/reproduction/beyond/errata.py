"""The errata page: the audit's results, and the printed values that differ, as Markdown."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from hcr_maple.checks.step import Basis
from hcr_maple.checks.wording import listed
from hcr_maple.claims.findings import CONDITIONAL, FAIL, OPEN, STAND, TRIED, Audit
from hcr_maple.claims.result import Kind, Result, Role
from hcr_maple.reproduction import comparisons
from hcr_maple.reproduction.beyond.slips import SLIPS
from hcr_maple.reproduction.cells import RULE, Cell
from hcr_maple.reproduction.markup import markdown, markdown_grid, paragraphs
from hcr_maple.reproduction.outputs import Page, Rendered
from hcr_maple.support.verdicts import Verdict

_STANDINGS = {
    STAND: "Stands.",
    TRIED: "Holds in every case tried.",
    CONDITIONAL: "**Needs a condition.**",
    FAIL: "**Fails.**",
    OPEN: "Undecided.",
}
_LISTS = {
    Kind.FAILS: ("Main results that fail", ""),
    Kind.CONDITIONAL: (
        "Main results that need a condition",
        "Each is stated without a limit on the parameters, is false for some of them, and is "
        "proved under the condition given. A limit on B is enough, and need not be the least.",
    ),
    Kind.STEP: ("False steps in proofs", "No result falls with them."),
    Kind.CONSEQUENCE: (
        "Consequences",
        "Each is false for the same reason as an error above, and is not counted again.",
    ),
    Kind.NOTE: (
        "Notes",
        "These are not errors. Each concerns an aside, a remark on what a table suggests, or loose "
        "wording that is false only in its strictest sense.",
    ),
    Kind.DIFFERENCE: (
        "Where the listing departs from the text",
        "These are not errors.",
    ),
}
_NOUNS: dict[Kind | None, str] = {
    Kind.STEP: "the false step of ",
    Kind.MISPRINT: "the misprint in ",
}
_HOW = {
    Basis.MACHINE: "proved by computer",
    Basis.CLASSICAL: "proved by a textbook theorem",
    Basis.DEDUCTION: "proved by an argument",
    Basis.INSTANCES: "checked in some cases",
}
_CONVENTIONS = (
    "Symbols and numbering are the paper's. Where nothing else is meant, y and u stand for y_heat "
    "and u_heat, and w for the solution of (6.2). The hot end is x = 0 for u, and x = 1 for y. "
    "The listing is the MAPLE code of Table 5. A witness is a case in which a statement is false. "
    "Our own theorems are stated at the end."
)
_METHOD = (
    "Statements are in our words. Where the paper is loose, they say how it was read. Every number "
    "in a witness is proved by ball arithmetic, which carries a rigorous bound on its own error. "
    "Each entry ends with an id, and `hcr-maple audit ID` prints all its steps. The words after a "
    "statement say what it rests on:"
)


def errata(results: Audit, tables: Iterable[tuple[str, Rendered]]) -> Page:
    cells = {place: table.cells for place, table in tables}
    return Page(errata_page(results, cells), f"[The errata](errata.md). {results.summary}")


def errata_page(
    results: Sequence[Result], cells: Mapping[str, Sequence[Cell]] | None = None
) -> str:
    """Two tables that sum it up, then the witnesses, the lesser notes, and what holds."""
    results = Audit(results)
    return paragraphs(
        "# Errata",
        "For Mihai Halic, *A study of the One-Dimensional Heat-Conduction Equation with "
        "Radiation*.",
        markdown(_CONVENTIONS),
        *_main_results(results),
        *_also_listed(cells or {}),
        *_misprints(results),
        *_entries(results, Kind.FAILS, Kind.CONDITIONAL, Kind.STEP),
        *_section(
            "Witnesses of the misprints",
            "Each shows that the formula cannot be meant as printed.",
            [_misprint_witness(n, r) for n, r in enumerate(results.of_kind(Kind.MISPRINT), 1)],
        ),
        *_values(cells or {}),
        *_entries(results, Kind.CONSEQUENCE, Kind.NOTE, Kind.DIFFERENCE),
        "## Slips of notation",
        f"{_count(len(SLIPS))} They came to light in reading and assert nothing, so they are "
        "neither checked nor counted as errors.",
        _corrections([[*map(markdown, slip)] for slip in SLIPS]),
        "## How this was checked",
        markdown(_METHOD),
        "\n".join(f"- **{_HOW[basis].capitalize()}:** {basis.meaning}." for basis in Basis),
        *_unrefuted(results),
    )


def _main_results(results: Audit) -> Iterator[str]:
    standing = {r.id: h for h, found in results.main_results().items() for r, _ in found}
    numbers = {r.id: str(n) for n, r in enumerate(results.of_kind(Kind.MISPRINT), 1)}

    def row(result: Result) -> tuple[str, str, str]:
        verdict = _STANDINGS[standing[result.id]]
        if standing[result.id] == CONDITIONAL and result.condition:
            verdict += f" It holds {result.condition}."
        see = [f"misprint {numbers[other.id]}" for other in results.misprints_in(result)]
        see += ["the notes"] * any(n.where == result.where for n in results.of_kind(Kind.NOTE))
        verdict += f" See {listed(see)}." * bool(see)
        name = f"**{_place(result)}:** {result.title or result.statement}"
        return markdown(name), markdown(verdict), markdown(result.instead or "")

    yield "## Main results"
    yield (
        "These are the lemmas, propositions and corollaries, and the estimate in the Conclusion. "
        "One that stands is proved with no further condition, once its misprints are corrected."
    )
    header = ("Result", "Verdict and condition", "What to use in its place")
    yield markdown_grid(header, [row(result) for result in results if result.id in standing])
    yield results.summary


def _also_listed(cells: Mapping[str, Sequence[Cell]]) -> Iterator[str]:
    agree = [c.agrees for table in cells.values() for c in table if c.agrees is not None]
    if not all(agree):
        yield (
            f"The paper's numbers are counted separately: {sum(agree)} of the {len(agree)} printed "
            f"values agree with ours, and [{agree.count(False)} differ]"
            "(#printed-values-that-differ)."
        )


def _misprints(results: Audit) -> Iterator[str]:
    rows = [
        [markdown(text) for text in (f"**{n}.** {_place(r)}", r.printed or "", r.should_read or "")]
        for n, r in enumerate(results.of_kind(Kind.MISPRINT), 1)
    ]
    if rows:
        yield from (
            "## Misprints",
            f"{_count(len(rows))} No result depends on them.",
            _corrections(rows),
        )


def _corrections(rows: Sequence[Sequence[str]]) -> str:
    return markdown_grid(("Place", "Printed", "Should read"), rows)


def _misprint_witness(number: int, result: Result) -> str:
    text = " ".join([*result.witnesses, result.impact or ""])
    return f"{number}. **{_place(result)}.** {markdown(text)} (`{result.id}`)"


def _entries(results: Audit, *kinds: Kind) -> Iterator[str]:
    by_id = {result.id: result for result in results}
    for kind in kinds:
        yield from _section(*_LISTS[kind], [_entry(r, by_id) for r in results.of_kind(kind)])


def _entry(result: Result, by_id: Mapping[str, Result]) -> str:
    """What was tested, the witnesses, what holds, and what follows."""
    opening = "We tested this:" if result.role in (Role.NOTE, Role.DIFFERENCE) else "The claim:"
    lines = [f"**{_place(result)}.** {opening} {result.statement}"]
    lines += [f"**Witness.** {witness}" for witness in result.witnesses]
    if fixed := result.correction:
        lines.append(f"**What holds.** {fixed.statement.removesuffix('.')} ({_backing(fixed)}).")
    cause = None
    if origin := by_id.get(result.cause or ""):
        cause = f"It is counted with {_NOUNS.get(origin.kind, '')}{origin.where}."
    lines.append(" ".join(filter(None, ["**Remark.**", result.impact, cause, f"(`{result.id}`)"])))
    first, *others = map(markdown, lines)
    return "\n".join([f"- {first}", *(f"  - {line}" for line in others)])


def _place(result: Result) -> str:
    where = result.where.replace("eq. ", "equation ").replace("eqs. ", "equations ")
    return where[0].upper() + where[1:]


def _backing(result: Result) -> str:
    is_backed = result.verdict in (Verdict.PROVED, Verdict.SAMPLED)
    return _HOW[result.basis] if is_backed else result.verdict


def _values(cells: Mapping[str, Sequence[Cell]]) -> Iterator[str]:
    if count := sum(cell.agrees is False for table in cells.values() for cell in table):
        yield "## Printed values that differ"
        yield f"{_count(count)} {RULE} [The report](README.md) compares every printed value."
        yield from comparisons.differing(cells.items())


def _unrefuted(results: Audit) -> Iterator[str]:
    for heading, verdicts, is_ours in (
        ("Claims that are proved", [Verdict.PROVED], False),
        ("Claims that are true in every case tried", [Verdict.SAMPLED], False),
        ("Claims that are undecided", [Verdict.UNDECIDED], False),
        ("Results of our own", set(Verdict) - {Verdict.REFUTED}, True),
    ):
        entries = [
            f"- **{_place(r)}.** {markdown(r.statement)} ({_backing(r).capitalize()}; `{r.id}`)"
            for r in results
            if r.verdict in verdicts and (r.role == Role.LEMMA) == is_ours
        ]
        yield from _section(heading, "", entries)


def _section(heading: str, remark: str, entries: Sequence[str]) -> Iterator[str]:
    if entries:
        yield from (f"## {heading}", markdown(f"{_count(len(entries))} {remark}".strip()))
        yield "\n".join(entries)


def _count(count: int) -> str:
    return "There is one." if count == 1 else f"There are {count}."
