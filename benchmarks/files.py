"""Reading one column of a large CSV file, beside pandas."""

import statistics
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

import benford_lib as bl
from benford_lib.data._reading.progress import listener

from .timing import report

ROWS = 10**6


def _write(path: Path) -> None:
    rng = np.random.default_rng(0)
    days = np.datetime64("2020-01-01") + np.arange(1500)
    columns = {
        "invoice": np.arange(ROWS),
        "date": rng.choice(days.astype(str), ROWS),
        "vendor": rng.choice([f"Vendor {k}" for k in range(500)], ROWS),
        "region": rng.choice(["North", "South", "East", "West"], ROWS),
        "quantity": rng.integers(1, 500, ROWS),
        "amount": rng.lognormal(5, 2, ROWS).round(2),
        "tax": rng.lognormal(3, 2, ROWS).round(2),
        "rate": rng.random(ROWS).round(4),
    }
    pd.DataFrame(columns).to_csv(path, index=False)


def _cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def _peak_megabytes(work: Callable[[], object]) -> float:
    """This misses the buffers of pandas' C parser, which can only favour pandas."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def run() -> None:
    quiet = listener.set(lambda message: None)
    with tempfile.TemporaryDirectory() as folder:
        _write(path := Path(folder) / "invoices.csv")
        works = (lambda: bl.read_column(path, "amount").values, lambda: pd.read_csv(path))
        wrong = int(np.sum(works[0]() != works[1]()["amount"].to_numpy()))
        rounds = [[_cpu_seconds(work) for work in works] for _ in range(5)]
        times = [statistics.median(record) for record in zip(*rounds, strict=True)]
        peaks = [_peak_megabytes(work) for work in works]
    listener.reset(quiet)
    for what, (ours, theirs), unit, most in (
        ("CPU time", times, "s", 3),
        ("memory", peaks, "MB", 1),
    ):
        report(
            f"`read_column` on 10^6 rows of 8 columns, beside `pandas.read_csv`: {what}",
            f"{ours / theirs:.2f} times ({ours:.3g} {unit} against {theirs:.3g} {unit}), "
            f"{wrong} values differ",
            f"{most} times",
            ours <= most * theirs and not wrong,
        )
