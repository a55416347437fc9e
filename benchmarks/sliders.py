"""A slider move, in the built book and with a kernel."""

import io
import itertools
import statistics
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import ipywidgets

from benford_book import explorers
from benford_book.explorer_engine.explorer import Explorer, still
from benford_book.site.browser import chromium, open_page

from .timing import report, seconds

PAGES = sorted(Path("_build/html/chapters").resolve().glob("[0-9]*.html"))

# Every position of every control, and three of every handle: the handler, and the layout that it
# causes. Each move counts at the best of three passes, which leaves out pauses of the machine.
SLOWEST_MOVE = """explorer => {
  const times = new Map();
  for (let pass = 0; pass < 3; pass++)
    explorer.querySelectorAll('input, select').forEach((control, c) => {
      const start = control.value, count = control.options?.length ?? +control.max + 1;
      for (const value of [...Array(count).keys(), start]) {
        control.value = value;
        const before = performance.now();
        control.dispatchEvent(new Event('input', {bubbles: true}));
        explorer.getBoundingClientRect();
        const key = `${c} ${value}`;
        times.set(key, Math.min(times.get(key) ?? Infinity, performance.now() - before));
      }
    });
  for (let pass = 0; pass < 3; pass++)
    explorer.querySelectorAll('[role=slider]').forEach((handle, h) => {
      for (const key of ['End', 'Home', 'PageUp']) {
        const before = performance.now();
        handle.dispatchEvent(new KeyboardEvent('keydown', {key}));
        explorer.getBoundingClientRect();
        times.set(h + key, Math.min(times.get(h + key) ?? Infinity, performance.now() - before));
      }
    });
  return Math.max(...times.values());
}"""


def in_the_built_book() -> None:
    times = []
    with chromium() as browser:
        for path in PAGES:
            page = open_page(browser.new_page(), path.as_uri())
            times += [
                explorer.evaluate(SLOWEST_MOVE) for explorer in page.locator(".explorer").all()
            ]
            page.close()
    measured = f"slowest move of {len(times)} explorers {max(times):.1f} ms"
    report("A slider move in the built book", measured, "under 16 ms", max(times) < 16)


def _move_times(explorer: Explorer) -> list[float]:
    """Our widget and `interact`, each stepping through the longest control."""
    controls = list(explorer._controls.values())
    longest = max(range(len(controls)), key=lambda i: len(controls[i].values))
    count, start = len(controls[longest].values), [control.start for control in controls]

    def redraw(index: int) -> None:
        still(explorer._frame([*start[:longest], index, *start[longest + 1 :]]))

    ours = explorer._widget().children[1 + longest]
    ours = ours.children[0] if isinstance(ours, ipywidgets.HBox) else ours  # beside a play button
    theirs = ipywidgets.SelectionSlider(options=range(count), value=start[longest])
    stride = next(n for n in itertools.count(max(count // 6, 1)) if n % count)

    def step(slider: ipywidgets.SelectionSlider) -> None:
        slider.index = (slider.index + stride) % count

    with (
        redirect_stdout(io.StringIO()),
        redirect_stderr(io.StringIO()),
    ):  # clearing an output prints
        ipywidgets.interactive(redraw, index=theirs)
        return seconds(lambda: step(ours), lambda: step(theirs), repeats=5)


def with_a_kernel() -> None:
    others = ("Explorer", "explore", "shape_a_seed", "upload")
    names = [name for name in explorers.__all__ if name not in others]
    pairs = [_move_times(getattr(explorers, name)()) for name in names]
    ratios = [theirs / ours for ours, theirs in pairs]
    ours, theirs = (1000 * statistics.median(column) for column in zip(*pairs, strict=True))
    median = statistics.median(ratios)
    measured = (
        f"median {median:.0f} times faster ({ours:.1f} ms against {theirs:.0f} ms), "
        f"least {min(ratios):.0f} times"
    )
    report("A slider move with a kernel, beside `interact`", measured, "10 times", median >= 10)
