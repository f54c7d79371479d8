"""Tables in the manual that a script keeps up to date."""

from collections.abc import Iterable
from pathlib import Path


def table(headings: list[str], rows: Iterable[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [headings, ["---"] * len(headings), *rows])


def replace_block(page: Path, name: str, block: str, check: bool = False) -> None:
    """Puts `block` between the page's lines `<!-- name -->` and `<!-- end -->`, or with `check` fails unless it is."""
    opening, closing = f"<!-- {name} -->\n", "<!-- end -->"
    before, rest = page.read_text().split(opening, 1)
    text = f"{before}{opening}{block}\n{rest[rest.index(closing) :]}"
    if not check:
        page.write_text(text)
    elif text != page.read_text():
        raise SystemExit(f"the data gives another table of {name} than {page} has:\n{block}")
