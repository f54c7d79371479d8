"""What the barriers cost on the paper's workloads, from their stored schedules. `scripts/regenerate` runs it."""

import argparse
import json
import subprocess
from pathlib import Path

from pages import replace_block, table

HEADINGS = ["workload", "k", "packs (s)", "their gap", "without barriers", "any within k", "any at all"]


def row(cosched: str, preset: str, path: Path) -> list[str]:
    stored = json.loads(path.read_text())
    # With no time to search, cosched only describes the schedule that it starts from.
    command = [cosched, "solve", f"instances/workload-{preset}.csv", "-p", str(stored["p"]), "-k", str(stored["k"])]
    command += ["--start", str(path), "--method", "local-search", "--time-limit", "0", "--json"]
    result = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    if result["packs"] != stored["packs"]:
        raise SystemExit(f"cosched did not keep the schedule of {path}")
    lengths = [result["no_barriers"][field] for field in ("length", "lower_bound_within_k", "lower_bound")]
    gains = [f"{1 - length / stored['cost']:.1%}" for length in lengths]
    gap = f"{stored['gap']:.2%}" if stored["gap"] else "optimal"
    return [preset.upper(), str(stored["k"]), f"{stored['cost']:,}", gap, *gains]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cosched", required=True)
    parser.add_argument("--page", type=Path, required=True)
    parser.add_argument("--results", type=Path, required=True, help="the folder with workload-PRESET-kK.json")
    parser.add_argument("--check", action="store_true", help="change nothing, and fail if the page differs")
    args = parser.parse_args()
    rows: list[list[str]] = []
    for preset in ("i", "ii", "iii"):
        found = [row(args.cosched, preset, path) for path in args.results.glob(f"workload-{preset}-k*.json")]
        rows += sorted(found, key=lambda cells: int(cells[1]))
    replace_block(args.page, "barriers", table(HEADINGS, rows), args.check)


if __name__ == "__main__":
    main()
