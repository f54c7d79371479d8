"""The benchmark's runs as plots."""

from pathlib import Path
from statistics import median

import matplotlib.pyplot as plt

from runs import Run
from tables import grouped

# Okabe and Ito's colours.
STYLES = {
    "cosched": ("#000000", "-"),
    "paper-highs": ("#009e73", ":"),
    "leader-highs": ("#0072b2", "--"),
    "leader-cp-sat": ("#d55e00", "-."),
}
plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "cosched", "axes.grid": True, "grid.alpha": 0.3})


def plot_proofs(runs: list[Run], limit: float, path: Path) -> None:
    figure, axes = plt.subplots(figsize=(7, 3.6), layout="constrained")
    for solver, (colour, dash) in STYLES.items():
        times = sorted(run.seconds for run in runs if run.solver == solver and run.is_proven)
        axes.step(
            [0.001, *times, limit],
            [0, *range(1, len(times) + 1), len(times)],
            dash,
            where="post",
            color=colour,
            label=solver,
        )
    cases = len({run.case for run in runs})
    axes.set(
        xscale="log", xlim=(0.001, limit), ylim=(-0.5, cases), xlabel="seconds", ylabel=f"cases proven, of {cases}"
    )
    axes.legend(loc="upper left")
    figure.savefig(path, metadata={"Date": None})


def plot_growth(lines: dict[str, list[Run]], path: Path) -> None:
    figure, panels = plt.subplots(1, 3, figsize=(8, 3), sharey=True, layout="constrained")
    for axes, (axis, runs) in zip(panels, lines.items(), strict=True):
        sizes = grouped(runs, lambda run, axis=axis: getattr(run.case, axis))  # type: ignore[misc]
        axes.plot([size for size, _ in sizes], [median(run.seconds for run in group) for _, group in sizes], "k-")
        for run in runs:
            axes.plot(
                getattr(run.case, axis), run.seconds, "o" if run.is_proven else "^", color="#0072b2", markersize=4
            )
        axes.set(xscale="log", yscale="log", xlabel=axis)
        axes.set_xticks([size for size, _ in sizes], [str(size) for size, _ in sizes])
        axes.set_xticks([], minor=True)
    panels[0].set_ylabel("seconds to a certified proof")
    figure.savefig(path, metadata={"Date": None})
