"""The Python checker against the Rust one: both must give each proof the same answer."""

import csv
import importlib.util
import io
import json
import os
import random
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SCRIPT = ROOT / "python/cosched/checker.py"
RUST = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release/cosched-verify"
STORED = ROOT / "crates/cosched/tests/stored"

# Loaded by its path, as it must work without the package.
spec = importlib.util.spec_from_file_location("lone_checker", SCRIPT)
checker = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(checker)


def shipped(name):
    stem = ROOT / f"results/certificates/workload-{name}"
    return ROOT / f"instances/workload-{name.split('-')[0]}.csv", stem.with_suffix(".json"), stem.with_suffix(".txt")


def stored(name):
    return tuple(STORED / f"v2/{name}.{ending}" for ending in ("csv", "json", "txt"))


def texts(paths):
    return tuple(path.read_text() for path in paths)


def status_of(program, workload, result, certificate, *flags):
    ran = subprocess.run([*program, workload, result, "--certificate", certificate, *flags], capture_output=True)
    return ran.returncode


def python_accepts(workload, result, certificate):
    try:
        checker.verify(checker.read_workload(workload), result, io.BytesIO(certificate.encode()))
    except checker.Rejected:
        return False
    return True


@pytest.fixture
def agreed(tmp_path):
    """Whether the checkers accept three texts. It fails unless they agree."""
    assert RUST.exists(), "build the Rust checker first: cargo build --release -p cosched-verify"

    def check(workload, result, certificate):
        paths = [tmp_path / name for name in ("w.csv", "r.json", "proof.txt")]
        for path, text in zip(paths, (workload, result, certificate), strict=True):
            path.write_bytes(text.encode())
        status = status_of([RUST, "--threads", "1"], *paths)
        accepted = python_accepts(workload, result, certificate)
        assert status in ((0,) if accepted else (1, 2)), f"{workload}\n{result}\n{certificate}"
        return accepted

    return check


def alone(times, p, k):
    """A workload of whole times, a result that runs each task alone and claims no bound, and a header."""
    table = io.StringIO()
    rows = [(name, count, time) for name, task in times.items() for count, time in task.items()]
    csv.writer(table).writerows([("task", "procs", "time"), *rows])
    workload = checker.read_workload(table.getvalue())
    firsts = [(name, min(task), task[min(task)] // 10**18) for name, task in workload.items()]
    packs = [{"cost": time, "tasks": [{"name": name, "procs": count, "time": time}]} for name, count, time in firsts]
    result = {"format_version": 1, "p": p, "k": k, "status": "feasible", "lower_bound": 0, "gap": 1, "packs": packs}
    result["cost"] = sum(pack["cost"] for pack in packs)
    header = f"cosched-certificate 2\nworkload {checker.digest(workload)}\np {p}\nk {k}\ntick 1\n"
    return table.getvalue(), json.dumps(result), header


def by_hand(times, p, k, claim, tree):
    workload, result, header = alone(times, p, k)
    return workload, result, f"{header}claim {claim}\n{tree}end\n"


THREE = {"a": {1: 10}, "b": {1: 10}, "c": {1: 10, 2: 9}}
FOURS = {name: {4: 10} for name in "abcde"} | {"f": {1: 3}}
EVERY_LINE = """weights 1 1:1 2:2
tall 9
crowd 9 11 0 1
rates 0:5:0 10:0:5
narrow 0 5 5
branch 0 1 together 0:2
cut 0 1
branch 0 1 exactly 0:1 1:1
leaf 0 9 9 3:-8
leaf 1 1 0 1:18
branch 0 1 copies 1 10
rates 0:0:0
leaf 0 0 0 0:10
branch 1 2 packs 10
leaf 0 19 19 4:-38
leaf 0 0 0 4:10
"""
SMALL = {
    "v1": texts(STORED / "v1" / name for name in ("workload.csv", "result.json", "certificate.txt")),
    "i-k4": texts(shipped("i-k4")),
    "rigid": texts(stored("rigid")),
    "every-line": by_hand(THREE, 2, 2, 19, EVERY_LINE),
    "weights": by_hand(FOURS, 10, 10, 30, "weights 1 4:1\ntall 10\nleaf 0 0 0 0:10\n"),
}


@pytest.mark.parametrize("name", ["i-k2", "i-k4", "i-k6", "i-k8", "i-k10", "ii-k2", "ii-k4", "ii-k16"])
def test_shipped_certificates_are_accepted(agreed, name):
    assert agreed(*texts(shipped(name)))


@pytest.mark.parametrize("name", ["moldable", "sets"])
def test_stored_certificates_with_rates_and_with_sets_of_kinds_are_accepted(agreed, name):
    assert agreed(*texts(stored(name)))


def mutated(text, draw):
    """Changes a number, a word, a line or a character."""
    lines = text.splitlines(keepends=True)
    first, second = draw.randrange(len(lines)), draw.randrange(len(lines))
    start, end = draw.choice([found.span() for found in re.finditer(r"-?\b[0-9]+\b", text)])
    number, place = int(text[start:end]), draw.randrange(len(text) + 1)
    word = draw.choice(list(re.finditer(r"\S+", text)))
    numbers = [number + 1, number - 1, -number, 0, number * 2, number // 2, f"+{number}", f"0{number}", f"{number}e0"]
    return draw.choice(
        [f"{text[:start]}{other}{text[end:]}" for other in numbers]
        + [
            text[: word.start()] + text[word.end() :],
            text[: word.start()] + draw.choice(text.split()) + text[word.end() :],
            "".join(lines[:first] + lines[first + 1 :]),
            "".join(lines[:first] + [lines[second]] + lines[first:]),
            text[:place] + draw.choice(" \t\r\f\v\n:-_.\xa0\u0663") + text[place:],
            text[:place],
        ]
    )


@pytest.mark.parametrize("name", SMALL)
def test_mutated_certificates_get_the_same_answer(agreed, name):
    workload, result, certificate = SMALL[name]
    assert agreed(workload, result, certificate)
    draw = random.Random(name)
    answers = Counter(agreed(workload, result, mutated(certificate, draw)) for _ in range(400))
    assert min(answers[True], answers[False]) >= 20


def test_copies_of_several_kinds_need_version_2(agreed):
    tree = "branch 2 3 copies 0 1 10\nleaf 0 7 9 0:-3\nleaf 0 0 0 0:5\n"
    workload, result, certificate = by_hand(THREE, 2, 2, 15, tree)
    assert agreed(workload, result, certificate)
    assert not agreed(workload, result, certificate.replace("certificate 2", "certificate 1"))
    assert not agreed(workload, result, certificate.replace("copies 0 1", "copies 0"))


def test_mutated_results_and_workloads_get_the_same_answer(agreed):
    workload, result, certificate = SMALL["rigid"]
    draw = random.Random(0)
    answers = Counter(agreed(workload, mutated(result, draw), certificate) for _ in range(300))
    answers += Counter(agreed(mutated(workload, draw), result, certificate) for _ in range(200))
    assert min(answers[True], answers[False]) >= 20


def random_problem(draw):
    # With the large p, the Rust checker's table rounds the widths.
    p = draw.choice([3, 6, 10, 16, 10_007])
    profiles = [
        {draw.randint(1 + p // 6, p * 2 // 3): draw.randint(1, 9) for _ in range(draw.randint(1, 3))} for _ in range(7)
    ]
    times = {f"t{task}": draw.choice(profiles) for task in range(draw.randint(3, 9))}
    workload, result, header = alone(times, p, draw.randint(2, 6))
    return workload, result, header, p, len(checker.find_kinds(checker.read_workload(workload), p, 10**18))


def random_rows(draw, kinds):
    """Lines that lead to a node with rows of every sort, those rows' signs, and how many nodes must follow."""
    lines, signs, open_nodes = "", [], 0
    for _ in range(draw.randint(0, 5)):
        some = sorted(draw.sample(range(kinds), draw.randint(1, min(kinds, 3))))
        listed, content = " ".join(map(str, some)), " ".join(f"{kind}:{draw.choice([1, 1, 2])}" for kind in some)
        low = draw.randint(1, 9)
        quantity = draw.choice([f"packs {low}", f"copies {listed} {low}", f"together {content}", f"exactly {content}"])
        line, sign = draw.choice(
            [(f"cut {listed}", -1), (f"crowd {low} {low + draw.randint(0, 4)} {listed}", 1)]
            + [(f"branch 0 0 {quantity}", -1), (f"branch 0 0 {quantity}\nleaf 0{' 0' * kinds}", 1)] * 2
        )
        lines, open_nodes = f"{lines}{line}\n", open_nodes + (line.startswith("branch") and sign < 0)
        signs.append(sign)
    return lines, signs, open_nodes


def assert_same_edge(agreed, workload, result, certificate_for, accepted, rejected):
    """Bisects with the Python checker, and requires the Rust one to change its answer at the same number."""
    while rejected - accepted > 1:
        middle = (accepted + rejected) // 2
        is_accepted = python_accepts(workload, result, certificate_for(middle))
        accepted, rejected = (middle, rejected) if is_accepted else (accepted, middle)
    assert agreed(workload, result, certificate_for(accepted))
    assert not agreed(workload, result, certificate_for(rejected))


@pytest.mark.parametrize("seed", range(500))
def test_both_find_the_same_least_reduced_cost(agreed, seed):
    draw = random.Random(seed)
    workload, result, header, p, kinds = random_problem(draw)
    lines, signs, open_nodes = random_rows(draw, kinds)
    rates = draw.choice(["", f"rates 0:{draw.randint(0, 40 // p)}:{draw.randint(0, 9)} 5:0:{draw.randint(0, 20)}\n"])
    duals = "".join(f" {draw.randint(-5, 30)}" for _ in range(kinds))
    duals += "".join(f" {row}:{sign * draw.randint(0, 25)}" for row, sign in enumerate(signs))
    rest = f"leaf 0{' 0' * kinds}\n" * open_nodes

    # The last two rows have the limit 0. They give every pack `gift` and take `toll`, which leaves the objective.
    def certificate_for(shift):
        gift, toll = 2000 + shift, 2000
        rows = f"branch 0 0 packs 0\nleaf 0{' 0' * kinds}\nbranch 0 0 packs 0\n"
        leaf = f"leaf 2{duals} {len(signs)}:{gift} {len(signs) + 1}:-{toll}\n"
        return f"{header}claim 0\n{lines}{rows}{rates}{leaf}leaf 0{' 0' * kinds}\n{rest}end\n"

    # Negative duals can sink the objective. That is rejected at any shift, and tests no pricing.
    if python_accepts(workload, result, certificate_for(-2000)):
        assert_same_edge(agreed, workload, result, certificate_for, -2000, 2000)
    else:
        assert not agreed(workload, result, certificate_for(-2000))


@pytest.mark.parametrize("seed", range(100))
def test_both_count_the_same_tall_packs(agreed, seed):
    draw = random.Random(seed)
    workload, result, header, p, kinds = random_problem(draw)
    unit, height = draw.randint(1, 2) * (1 + p // 100), draw.randint(1, 6)
    widths = sorted(draw.sample(range(1, p // unit + 1), min(3, p // unit)))
    weights = f"weights {unit}" + "".join(f" {width}:{draw.randint(1, 4)}" for width in widths)
    tree = f"{weights}\ntall {height}\nleaf 0{' 0' * kinds} 0:1\nend\n"
    assert_same_edge(agreed, workload, result, lambda claim: f"{header}claim {claim}\n{tree}", 0, 10)


def test_names_are_hashed_alike(agreed):
    names = ["'-O2", "''=x", "'plain", 'a,"b"', "two\nlines", "\uff5e", "\U0001f600", "Z"]
    assert "-O2" in checker.read_workload(alone({name: {1: 1} for name in names}, 1, 1)[0])
    assert agreed(*by_hand({name: {1: 1 + number} for number, name in enumerate(names)}, 1, 1, 0, f"leaf{' 0' * 9}\n"))


def test_the_script_has_an_exit_status_for_each_answer():
    script = [sys.executable, "-I", "-S", SCRIPT]
    workload, result, certificate = shipped("i-k4")
    assert status_of(script, workload, result, certificate) == 0
    assert status_of(script, workload, result, shipped("i-k2")[2]) == 1
    assert status_of(script, workload, result, ROOT / "nowhere") == 2
    assert status_of(script, workload, result, certificate, "--work-limit", "0") == 3
