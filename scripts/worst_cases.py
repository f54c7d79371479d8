"""Searches for the worst cases of the paper's heuristics, and writes their table in docs/claims.md.

With --check it only checks that the saved cases still prove the table.
"""

import argparse
import json
import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from decimal import ROUND_DOWN, Decimal
from pathlib import Path
from typing import NamedTuple

from pages import replace_block, table

ROOT = Path(__file__).parent.parent
PAGE = ROOT / "docs/claims.md"
METHODS = {"pack-approx": "Pack-Approx", "pack-by-pack-9": "Pack-by-Pack-9"}


class Size(NamedTuple):
    n: int
    p: int
    tries: int
    assumptions: bool = True

    def folder(self, method: str) -> Path:
        return ROOT / f"results/worst-case/{method}-n{self.n}-p{self.p}{'' if self.assumptions else '-no-assumptions'}"


SIZES = [
    Size(4, 4, 100_000),
    Size(8, 4, 100_000),
    Size(4, 8, 100_000),
    Size(8, 8, 300_000),
    Size(16, 8, 300_000),
    Size(8, 16, 200_000),
    Size(16, 16, 300_000),
    Size(32, 32, 200_000),
    Size(8, 8, 50_000, assumptions=False),
]


def output(*command: object) -> str:
    return subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, text=True, check=True).stdout


def search(cosched: str, method: str, size: Size) -> None:
    shutil.rmtree(size.folder(method), ignore_errors=True)
    flags = f"--method {method} -n {size.n} -p {size.p} --tries {size.tries} --threads 1 --time-limit 3600".split()
    flags += [] if size.assumptions else ["--no-assumptions"]
    print(output(cosched, "worst-case", *flags, "-o", size.folder(method)).splitlines()[0], flush=True)


def proven_ratio(cosched: str, method: str, size: Size) -> str:
    """Runs the heuristic and the checker on the saved case, and rounds the ratio down."""
    folder = size.folder(method)
    workload, optimum = folder / "workload.csv", folder / "optimum.json"
    verdict = output(cosched, "verify", workload, optimum, "--certificate", folder / "certificate.txt")
    if "It is optimal" not in verdict:
        raise SystemExit(f"{folder} has no proven optimum")
    again = json.loads(output(cosched, "solve", workload, "-p", size.p, "--method", method, "--json"))
    ratio = Decimal(again["cost"]) / json.loads(optimum.read_text())["cost"]
    shown = ratio.quantize(Decimal("0.001") if ratio < 1000 else Decimal(1), ROUND_DOWN)
    return f"[{shown:,}](../{folder.relative_to(ROOT)})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cosched", required=True)
    parser.add_argument("--check", action="store_true")
    args = parser.parse_args()
    if not args.check:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for running in [pool.submit(search, args.cosched, method, size) for size in SIZES for method in METHODS]:
                running.result()
    rows = []
    for size in SIZES:
        ratios = [proven_ratio(args.cosched, method, size) for method in METHODS]
        rows.append([str(size.n), str(size.p), "kept" if size.assumptions else "dropped", f"{size.tries:,}", *ratios])
    block = table(["n", "p", "assumptions", "tries", *METHODS.values()], rows)
    replace_block(PAGE, "worst-cases", block, args.check)


if __name__ == "__main__":
    main()
