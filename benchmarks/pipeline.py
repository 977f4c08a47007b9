"""Measures onebit as users run it, through submit/onebit.

    pipeline.py rows CHANNELS.mat   the NumPy baseline's twelve rows, against trials inside a run
    pipeline.py scale               ten times the realizations, up to a million, with a 1 GB driver
    pipeline.py cores               the paper's sweep on one core and on two, and the solver's share
"""
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
BASELINE_DROPS = 20
REPEATS = {"opt": 200, "opt-dummy": 10, "zf-opt-pwr": 100, "squid": 40}


def onebit(*arguments: object) -> float:
    """Runs a command and returns its wall time in seconds."""
    start = time.monotonic()
    subprocess.run([str(ROOT / "submit/onebit"), *map(str, arguments)], check=True, stdout=subprocess.DEVNULL)
    return time.monotonic() - start


def batches(run: Path) -> list[dict[str, Any]]:
    return [json.loads(file.read_text()) for file in sorted(run.glob("commits/*.json"))]


def rows(work: Path, channels: str) -> None:
    import numpy as np
    import scipy.io

    printed = subprocess.check_output([sys.executable, str(ROOT / "reference/baseline.py"), channels], text=True)
    baseline = [line.split(",") for line in printed.splitlines()[1:]]
    drops = np.moveaxis(scipy.io.loadmat(channels)["H"], 2, 0)[:BASELINE_DROPS]
    np.save(work / "drops.npy", np.tile(drops, (max(REPEATS.values()), 1, 1)))
    onebit("convert", work / "drops.npy", work / "drops")
    (work / "rows").mkdir()
    for round_ in ("1-warm-up", "2-timed"):
        for precoder, users, _ in baseline:
            name = f"{round_}-{precoder}-{users}"
            # Under a dataset name of its own, a row shares no work with any other.
            (work / name).symlink_to(work / "drops")
            experiment = {
                "realizations": BASELINE_DROPS * REPEATS[precoder],
                "channels": {"path": str(work / name)},
                "sweep": {"users": int(users)},
                "precoders": [precoder],
                "modulations": ["16qam"] if precoder == "squid" else [],
            }
            (work / "rows" / f"{name}.yaml").write_text(json.dumps(experiment))
    onebit("run", work / "rows", "--out", work / "out", "--master", "local[1]")
    print("precoder,users,numpy_ms,solver_ms,ratio,with_parquet_ms,ratio_with_parquet")
    ratios = []
    for precoder, users, numpy_ms in baseline:
        done = batches(work / "out" / f"2-timed-{precoder}-{users}")
        solver, task = (1e3 * sum(b[key] for b in done) / done[-1]["end"] for key in ("solver_seconds", "task_seconds"))
        ratios.append((float(numpy_ms) / solver, float(numpy_ms) / task))
        print(f"{precoder},{users},{numpy_ms},{solver:.3f},{ratios[-1][0]:.1f},{task:.3f},{ratios[-1][1]:.1f}")
    print("geometric mean,,,,{:.1f},,{:.1f}".format(*map(statistics.geometric_mean, zip(*ratios))))


def scale(work: Path) -> None:
    experiment = work / "small.yaml"
    experiment.write_text("{sweep: {users: 2, antennas: 8}, precoders: [opt]}")
    print("realizations,command_s,sweep_s")
    times = []
    for count in (100_000, 1_000_000):
        out = work / str(count)
        whole = onebit("run", experiment, "--set", f"realizations={count}", "--out", out, "--driver-memory", "1g")
        times.append((whole, sum(batch["wall_seconds"] for batch in batches(out))))
        print(f"{count},{times[-1][0]:.1f},{times[-1][1]:.1f}")
    print(f"ratio,{times[1][0] / times[0][0]:.1f},{times[1][1] / times[0][1]:.1f}")


def executor_seconds(events: Path) -> float:
    """Spark's own account of all tasks: generating, sweeping and summarizing."""
    total = 0
    for line in next(events.iterdir()).read_text().splitlines():
        metrics = json.loads(line).get("Task Metrics", {})
        total += sum(metrics.get(key, 0) for key in ("Executor Deserialize Time", "Executor Run Time"))
    return total / 1e3


def cores(work: Path, realizations: int = 250, warm_from: int = 50) -> None:
    print("cores,seconds_a_realization_once_warm,solver_share_of_executor_time")
    speeds = []
    for count in (1, 2):
        out, events = work / f"out-{count}", work / f"events-{count}"
        events.mkdir()
        log = {"enabled": "true", "dir": events.as_uri(), "compress": "false", "rolling.enabled": "false"}
        settings = [f"--conf=spark.eventLog.{key}={value}" for key, value in log.items()]
        onebit("run", ROOT / "submit/experiments/paper", "--set", f"realizations={realizations}", "--out", out,
               "--master", f"local[{count}]", *settings)
        done = batches(min(out.glob("1-*")))  # All nine experiments share each batch.
        warm = [batch for batch in done if batch["first"] >= warm_from]
        speeds.append(sum(batch["wall_seconds"] for batch in warm) / (realizations - warm[0]["first"]))
        share = sum(batch["solver_seconds"] for batch in done) / executor_seconds(events)
        print(f"{count},{speeds[-1]:.3f},{share:.3f}")
    print(f"two cores against one: {speeds[0] / speeds[1]:.2f}")


def main(arguments: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        # A first run builds the jar and the class-data archive, which no figure should include.
        warm_up = ("run", ROOT / "submit/experiments/quickstart.yaml", "--set", "realizations=2", "--out", work / "up")
        match arguments:
            case ["rows", channels]:
                rows(work, channels)
            case ["scale"]:
                onebit(*warm_up)
                scale(work)
            case ["cores"]:
                cores(work)
            case _:
                sys.exit(__doc__)


if __name__ == "__main__":
    main(sys.argv[1:])
