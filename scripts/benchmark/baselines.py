"""What one would use instead of cosched: a compact model on a general solver.

Run by `main.py` as `baselines.py NAME WORKLOAD P K SECONDS THREADS START.json`. It prints one line of JSON, with the
solver's own time only: starting Python and building the model are free.
"""

import csv
import json
import math
import sys
import time
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import accumulate, chain
from pathlib import Path

# A task's useful (processors, ticks), narrowest first.
Profile = list[tuple[int, int]]


@dataclass
class Model:
    """Minimise over variables from 0 to `tops`. Each row is (lowest, terms, highest)."""

    costs: list[int] = field(default_factory=list)
    tops: list[int] = field(default_factory=list)
    start: list[int] = field(default_factory=list)
    continuous: int = 0
    rows: list[tuple[float, list[tuple[int, int]], int]] = field(default_factory=list)

    def variable(self, cost: int = 0, top: int = 1, start: int = 0) -> int:
        self.costs.append(cost)
        self.tops.append(top)
        self.start.append(start)
        return len(self.costs) - 1

    def at_most(self, terms: list[tuple[int, int]], limit: int) -> None:
        self.rows.append((-math.inf, terms, limit))

    def exactly_one(self, variables: list[int]) -> None:
        self.rows.append((1, [(variable, 1) for variable in variables], 1))


def read_profiles(path: Path, p: int, tick: Decimal) -> dict[str, Profile]:
    with path.open(newline="") as file:
        runs = sorted(
            (row["task"], int(row["procs"]), int(Decimal(row["time"]) / tick)) for row in csv.DictReader(file)
        )
    profiles: dict[str, Profile] = {}
    for name, procs, ticks in runs:
        profile = profiles.setdefault(name, [])
        if procs <= p and (not profile or ticks < profile[-1][1]):
            profile.append((procs, ticks))
    return profiles


def paper_model(profiles: dict[str, Profile], p: int, k: int) -> Model:
    """The x(i,j,b), y(b) program as printed."""
    model = Model(continuous=len(profiles))
    longest = max(profile[0][1] for profile in profiles.values())
    heights = [model.variable(cost=1, top=longest) for _ in profiles]
    homes: dict[str, list[int]] = {name: [] for name in profiles}
    for height in heights:
        members = []
        for name, profile in profiles.items():
            for procs, ticks in profile:
                homes[name].append(model.variable())
                members.append((homes[name][-1], procs))
                model.at_most([(homes[name][-1], ticks), (height, -1)], 0)
        model.at_most(members, p)
        model.at_most([(member, 1) for member, _ in members], k)
    for variables in homes.values():
        model.exactly_one(variables)
    model.start = []
    return model


def leader_model(profiles: dict[str, Profile], p: int, k: int, start: list[dict[str, int]]) -> Model:
    """A pack is named by its longest task and that task's width, which fixes the width of any other member.

    `start` holds each task's ticks, pack by pack. It becomes the first solution, and rules out the leaders that
    are so high that they and the rest of the area already cost more.
    """
    model = Model()
    known = sum(max(pack.values()) for pack in start)
    led_by = {name: max((ticks, task) for task, ticks in pack.items()) for pack in start for name in pack}
    least_work = {name: min(procs * ticks for procs, ticks in profile) for name, profile in profiles.items()}
    homes: dict[str, list[int]] = {name: [] for name in profiles}
    for leader, own in profiles.items():
        for procs, height in own:
            fitting = {
                name: [w for w, ticks in profile if (ticks, name) < (height, leader) and w <= p - procs][:1]
                for name, profile in profiles.items()
                if name != leader
            }
            widths = {name: width[0] for name, width in fitting.items() if width}
            taken = least_work[leader] + sum(sorted((least_work[name] for name in widths), reverse=True)[: k - 1])
            if height + (sum(least_work.values()) - taken) / p > known:
                continue
            opened = model.variable(cost=height, start=led_by[leader] == (height, leader))
            homes[leader].append(opened)
            members = []
            for name, width in widths.items():
                homes[name].append(model.variable(start=led_by[name] == (height, leader)))
                members.append((homes[name][-1], width))
                model.at_most([(homes[name][-1], 1), (opened, -1)], 0)
            if sum(widths.values()) > p - procs:
                model.at_most([*members, (opened, procs - p)], 0)
            if sum(sorted(widths.values())[:k]) <= p - procs and len(widths) >= k:
                model.at_most([*((member, 1) for member, _ in members), (opened, 1 - k)], 0)
    for variables in homes.values():
        model.exactly_one(variables)
    return model


def on_highs(model: Model, seconds: float, threads: int) -> tuple[float, float, float]:
    import highspy
    import numpy as np

    highs = highspy.Highs()
    # Presolve only slows the leader model down, and does not keep to the time limit.
    presolve = "off" if model.start else "on"
    options: dict[str, bool | float | str] = {"output_flag": False, "threads": threads, "presolve": presolve}
    options |= {"time_limit": seconds, "mip_rel_gap": 0.0, "mip_abs_gap": 0.5}
    for name, value in options.items():
        highs.setOptionValue(name, value)
    count = len(model.costs)
    highs.addCols(count, np.array(model.costs, float), np.zeros(count), np.array(model.tops, float), 0, [], [], [])
    whole = list(range(model.continuous, count))
    highs.changeColsIntegrality(len(whole), whole, np.full(len(whole), highspy.HighsVarType.kInteger.value, np.uint8))
    lows, rows, tops = zip(*model.rows, strict=True)
    starts = [0, *accumulate(map(len, rows[:-1]))]
    columns, weights = zip(*chain.from_iterable(rows), strict=True)
    highs.addRows(len(rows), list(lows), list(tops), len(columns), starts, list(columns), list(weights))
    if model.start:
        highs.setSolution(count, list(range(count)), np.array(model.start, float))
    began = time.perf_counter()
    highs.run()
    return highs.getInfo().objective_function_value, highs.getInfo().mip_dual_bound, time.perf_counter() - began


def on_cp_sat(model: Model, seconds: float, threads: int) -> tuple[float, float, float]:
    from ortools.sat.python import cp_model

    sat = cp_model.CpModel()
    variables = [sat.new_bool_var("") for _ in model.costs]
    for low, terms, top in model.rows:
        total = cp_model.LinearExpr.weighted_sum([variables[index] for index, _ in terms], [w for _, w in terms])
        sat.add(total == top if low == top else total <= top)
    sat.minimize(cp_model.LinearExpr.weighted_sum(variables, model.costs))
    for variable, value in zip(variables, model.start, strict=True):
        sat.add_hint(variable, bool(value))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = threads
    # The model's strength is its linear relaxation, so all of it goes in from the start.
    solver.parameters.linearization_level = 2
    solver.parameters.add_lp_constraints_lazily = False
    solver.parameters.cp_model_probing_level = 0
    found = solver.solve(sat) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return solver.objective_value if found else math.inf, solver.best_objective_bound, solver.wall_time


def main() -> None:
    name, workload, p, k, seconds, threads, start_file = sys.argv[1:]
    start = json.loads(Path(start_file).read_text(), parse_float=Decimal)
    tick = Decimal(start["tick"])
    profiles = read_profiles(Path(workload), int(p), tick)
    packs = [{task["name"]: int(task["time"] / tick) for task in pack["tasks"]} for pack in start["packs"]]
    is_paper = name == "paper-highs"
    model = paper_model(profiles, int(p), int(k)) if is_paper else leader_model(profiles, int(p), int(k), packs)
    cost, bound, spent = (on_cp_sat if name == "leader-cp-sat" else on_highs)(model, float(seconds), int(threads))
    # The start counts as found, whatever the solver made of it.
    ticks = round(min(cost, int(start["cost"] / tick)))
    proven = math.ceil(max(bound, 0) - 1e-3)
    print(json.dumps({"cost": str(ticks * tick), "lower_bound": str(min(proven, ticks) * tick), "seconds": spent}))


if __name__ == "__main__":
    main()
