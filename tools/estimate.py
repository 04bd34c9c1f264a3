#!/usr/bin/env python3
"""Fits the estimate of the work that a solve has left, and measures the one that is built into ews.

    tools/estimate.py target/release/ews

Each position is solved with stops on the way, at which solve-estimate is asked. Every other position is for the
fit, which is printed as the constants of src/solver/remaining.rs. The rest measure the built-in estimate.
"""

import argparse
import math
import statistics
from dataclasses import dataclass

from gtp import REPOSITORY, Engine, Position, read_suite

# The shares of a solve at which the fit looks, and those at which the estimate is measured.
FITTED_AT = [share / 20 for share in range(1, 20)]
MEASURED_AT = (0.1, 0.25, 0.5, 0.75)
# Each stop comes after this many times the expansions of the one before.
GROWTH = 1.08


@dataclass(frozen=True)
class Family:
    """The searches that share an estimator, and the solves to take: from `least` to `most` expansions."""

    name: str
    flags: str
    positions: list[Position]
    least: int
    most: int


@dataclass(frozen=True)
class Stop:
    nodes: int
    reply: dict[str, float]


@dataclass(frozen=True)
class Solve:
    stops: list[Stop]
    nodes: int

    def at(self, share: float) -> tuple[dict[str, float], int]:
        """The estimate nearest to that share of the way, and the expansions that were really left."""
        stop = min(self.stops, key=lambda stop: abs(stop.nodes - share * self.nodes))
        return stop.reply, self.nodes - stop.nodes


def suites(*names: str) -> list[Position]:
    return [position for name in names for position in read_suite(REPOSITORY / "gtp-tests" / f"{name}.tst")]


def earlier(position: Position, moves: int) -> Position:
    """An even number of moves back; the moves must come last in the setup."""
    return Position(position.setup[: max(2, len(position.setup) - moves)], position.colour)


def families() -> list[Family]:
    games = suites("go-6x6-by-ews")
    cells = [f"{column}{row}" for row in range(1, 7) for column in "abcdef"]
    openings = [
        Position(("boardsize 6", f"play b {first}", f"play w {reply}"))
        for first in cells[:18]
        for reply in ("c4", "d4", "b5", "e4", "c5")
    ]
    harder = [earlier(position, 2 + 2 * (n % 3 == 0)) for n, position in enumerate(games[:130])]
    hex_suites = suites("hex-mid", "hex-hard", "hex-openings-7x7", "hex-openings-8x8")
    return [
        Family("GO_MODEL", "", harder, 2_000, 100_000),
        Family("GO_NETWORK", "", [earlier(position, 2) for position in suites("go-8x5-by-ews")], 500, 20_000),
        Family("GO_ROLLOUT", "--estimator rollout", games[-130:], 2_000, 50_000),
        Family("HEX_MODEL", "--game hex", hex_suites, 300, 10_000),
        Family("HEX_BASIC", "--game hex --knowledge basic", openings, 5_000, 500_000),
    ]


def trace(engine: Engine, position: Position, most: int) -> Solve | None:
    engine.set_up(position)
    stops: list[Stop] = []
    nodes = 0
    while nodes < most:
        engine.ask(f"ews-param node_limit {math.ceil((GROWTH - 1) * nodes) + 1}")
        reply = engine.pairs(f"solve {position.colour} 0")
        nodes += int(reply["nodes"])
        if reply["result"] != "unknown":
            return Solve(stops, nodes)
        estimate = engine.pairs(f"solve-estimate {position.colour}")
        stops.append(Stop(nodes, {key: max(1.0, float(value)) for key, value in estimate.items()}))
    return None


def fit(solves: list[Solve]) -> str:
    """Least squares on logarithms, by regressing on each feature's residual from the other."""
    moments = [solve.at(share) for solve in solves for share in FITTED_AT]
    work, spent = ([math.log(reply[key]) for reply, _ in moments] for key in ("work", "spent"))
    left = [math.log(max(1, nodes)) for _, nodes in moments]

    def partial(feature: list[float], other: list[float]) -> float:
        slope = statistics.linear_regression(other, feature).slope
        return statistics.linear_regression([x - slope * y for x, y in zip(feature, other, strict=True)], left).slope

    by_work, by_spent = partial(work, spent), partial(spent, work)
    errors = [y - by_work * w - by_spent * s for y, w, s in zip(left, work, spent, strict=True)]
    low, *_, middle, _, _, _, high = map(math.exp, statistics.quantiles(errors, n=10))
    return (
        f"Fit {{ scale: {middle:#.3g}, by_work: {by_work:.2f}, by_spent: {by_spent:.2f}, "
        f"low: {low / middle:.2f}, high: {high / middle:.2f} }}"
    )


def measure(solves: list[Solve]) -> list[str]:
    """How often it is within a factor of 3 at each share; at a quarter also its median factor, and its range."""

    def factors(share: float) -> list[float]:
        return [max(it["nodes"] / left, left / it["nodes"]) for it, left in (solve.at(share) for solve in solves)]

    within = [statistics.mean(factor <= 3 for factor in factors(share)) for share in MEASURED_AT]
    covered = statistics.mean(it["low"] <= left <= it["high"] for it, left in (solve.at(0.25) for solve in solves))
    return [*(f"{share:.0%}" for share in within), f"{statistics.median(factors(0.25)):.1f}", f"{covered:.0%}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("ews", help="its command line")
    parser.add_argument("--only", metavar="NAME", help="one of the constants")
    arguments = parser.parse_args()
    for family in (it for it in families() if arguments.only in (None, it.name)):
        with Engine(f"{arguments.ews} --threads 1 {family.flags}") as engine:
            traced = [trace(engine, position, family.most) for position in family.positions]
        solves = [solve for solve in traced if solve and solve.nodes >= family.least]
        print(f"const {family.name}: Fit = {fit(solves[::2])};")
        print(f"| {family.name} | {len(solves[1::2])} | {' | '.join(measure(solves[1::2]))} |")
        print(f"{traced.count(None)} more were not solved in {family.most:,} expansions", flush=True)


if __name__ == "__main__":
    main()
