"""How the processor's time to solve a linkage grows with its links."""

import statistics
import time

from linkages import chain, chain_by_its_output

import polygon


def seconds(work, problem):
    start = time.process_time()
    work(polygon.solve(problem))
    return time.process_time() - start


def compare(title, work, large, small):
    """The two are taken in turn, so that a busy machine slows both alike."""
    pairs = [(seconds(work, large), seconds(work, small)) for _ in range(25)]
    long, short = map(statistics.median, zip(*pairs, strict=True))
    print(f"{title}: {long / short:.1f} times ({long * 1e3:.0f} ms)")


def points(solution):
    return solution.points


def main():
    works = {"the solution": points, "its text": str, "its JSON": polygon.Solution.to_dict}
    for name, work in works.items():
        compare(f"100 links against 10, for {name}", work, chain(100), chain(10))
    for many, few in ((48, 12), (200, 50)):
        title = f"{many} links against {few}, given the output's angle"
        compare(title, points, chain_by_its_output(many), chain_by_its_output(few))


if __name__ == "__main__":
    main()
