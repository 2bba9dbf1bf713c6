"""How long drawing takes: a large linkage against a small one, and against the first release.

A command is timed whole. The rest is timed in a warm process, one for each version. All times are
the processor's.
"""

import gc
import json
import multiprocessing
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import chdir, contextmanager
from functools import partial
from pathlib import Path

from linkages import chain, radial_engine, walker

FIRST_RELEASE = "90188d7"
ROOT = Path(__file__).parents[2]
LEAST_RUNS, LEAST_SECONDS = 5, 4.0
LINKAGES = {
    "shaper": "shaper",
    "the radial engine": radial_engine(),
    "the walker": walker(),
    "10 links": chain(10),
    "40 links": chain(40),
}
GROWTH = (("the radial engine", "shaper"), ("the walker", "shaper"), ("40 links", "10 links"))


def layout(problem):
    """From a worksheet to pages of marks."""
    import polygon
    from polygon.render.pages.sheet import sheet
    from polygon.render.pen import Pen
    from polygon.render.style import Style

    solution = polygon.solve(problem)
    is_first_release = hasattr(solution, "_worksheet")
    worksheet = solution._worksheet("a") if is_first_release else solution.work.worksheet()
    return partial(sheet, worksheet, {}, "A4", Pen(Style()))


def svg(problem):
    """From pages of marks to SVG."""
    from polygon.render.formats.svg import encode_svg

    pages = layout(problem)()
    return lambda: [encode_svg(page) for page in pages]


def drawing(problem, file):
    """From the problem to a file for each page."""
    import polygon

    return partial(polygon.draw, problem, file)


def command(problem, file):
    """`polygon draw`, from its start to its end."""
    if isinstance(problem, dict):
        lines = [f"{k} = {json.dumps(v, separators=(',', '='))}" for k, v in problem.items()]
        Path(problem := "problem.toml").write_text("\n".join(lines))
    words = [sys.executable, "-m", "polygon", "draw", problem, "-o", file]
    return partial(subprocess.run, words, check=True, capture_output=True)


def animation(problem):
    import polygon

    return lambda: polygon.draw(polygon.sweep(problem, 24), "cycle.gif")


def forget():
    """Empty the caches of words, or the same ones would be set only once."""
    for name in [name for name in sys.modules if name.startswith("polygon.")]:
        for function in vars(sys.modules[name]).values():
            if hasattr(function, "cache_info") and function.cache_info().maxsize:
                function.cache_clear()


def used():
    """The processor's time so far, in this process and in those that it has run."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def seconds(job, *arguments):
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        run = job(*arguments)
        forget()
        gc.collect()
        start = used()
        run()
        return used() - start


@contextmanager
def first_release():
    """A folder that holds it."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", FIRST_RELEASE], cwd=ROOT)
        subprocess.run(["tar", "-xC", folder], input=archive, check=True)
        yield folder


def prefer(tree):
    sys.path.insert(0, str(tree))


def process(tree):
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), prefer, (tree,))


def compare(title, *sides):
    """The two are taken in turn, so that a busy machine slows both alike. The first run warms."""
    runs = []
    while len(runs) <= LEAST_RUNS or sum(map(sum, runs[1:])) < LEAST_SECONDS:
        runs.append([at.submit(seconds, *job).result() for at, *job in sides])
    del runs[0]
    ratio = statistics.median(one / other for one, other in runs)
    one, other = map(statistics.median, zip(*runs, strict=True))
    print(f"{title}: {ratio:.2f} times ({one * 1e3:.0f} ms and {other * 1e3:.0f} ms)")


def main():
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # its idle threads would count as processor time
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    with first_release() as release, process(ROOT) as now, process(release) as then:
        for large, small in GROWTH:
            for job, how in ((command, "as a command"), (drawing, "once warm")):
                sides = ((now, job, LINKAGES[name], "sheet.svg") for name in (large, small))
                compare(f"Drawing {large} {how}, against {small}", *sides)
        for title, *job in (
            ("Laying out shaper", layout, "shaper"),
            ("Writing its pages as SVG", svg, "shaper"),
            ("Drawing it as PNG", drawing, "shaper", "sheet.png"),
            ("Animating it in 24 frames", animation, "shaper"),
        ):
            compare(f"{title}, against the first release", (now, *job), (then, *job))


if __name__ == "__main__":
    main()
