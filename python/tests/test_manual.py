import re
import shutil
import sys
from pathlib import Path

import cosched

ROOT = Path(__file__).parents[2]


def example(page):
    [code] = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)
    return code


def test_the_first_example_runs(tmp_path, monkeypatch):
    shutil.copy(ROOT / "instances/workload-i.csv", tmp_path / "timings.csv")
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(example("python.md").replace("n=8, p=8, time_limit=10", "n=8, p=8, time_limit=1"), names)
    assert names["best"].is_optimal


def test_the_example_command_runs_each_task_alone(workload, tmp_path):
    (tmp_path / "mine.py").write_text(example("heuristics.md"))
    mine = cosched.Command([sys.executable, str(tmp_path / "mine.py"), "{workload}"])
    frame = cosched.compare(workload, p=4, k=2, heuristics={"mine": mine}).to_frame().set_index("method")
    assert float(frame.cost["mine"]) == 78.2
