#!/usr/bin/env python3
"""Reruns the experiments of the paper on Expected Work Search: its four tables, its three plots, and one more
table of what each refinement is worth. The tables go to stdout as Markdown, beside the paper's own figures.

    tools/paper.py target/release/ews --quick

Every solve has one thread and starts from nothing. Two searches that disagree on a winner end the run.
"""

import argparse
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from gtp import REPOSITORY, Position, read_suite
from scatter import scatter
from trials import Trial, race

ALGORITHMS = ("ews", "alphabeta", "ews-wr", "ews-ps")
PICKERS = ("ews", "ews-ps")
BASIC_HEX = "--game hex --knowledge basic"

# The paper's figures. Its alpha-beta in Go is Go-Solver.
PAPER_6X6 = {
    "ews": ("2.32", "1", "", ""),
    "alphabeta": ("22.63", "9.8", "31", "11"),
    "ews-wr": ("19.70", "8.5", "96", "11"),
    "ews-ps": ("19.58", "8.4", "171", "14"),
}
DAY = ("> 86,400", "")
PAPER_GO = {
    "EWS": ("0.053", "161", "13.626", "495,494", "18,907", "2,605,781,360"),
    "Go-Solver": ("1.299", "1,628", "51.522", "799,607", *DAY),
    "EWS-WR": ("0.074", "796", "40.396", "1,562,718", *DAY),
    "EWS-PS": ("0.070", "232", "18.320", "744,169", *DAY),
    "MIGOS, situational superko": ("< 3.3", "about 25,118", "about 3,960", "about 3.2e9", "", ""),
}
PAPER_BASIC_HEX = {
    "EWS": ("0.002", "283", "0.253", "37,034", "1,519", "93,963,192"),
    "Enhanced alpha-beta": ("0.004", "1,673", "3.935", "698,402", *DAY),
    "Morat PNS": ("0.054", "8,871", "758.102", "154,539,591", *DAY),
    "Morat MCTS": ("0.035", "4,644", "29.669", "3,554,546", *DAY),
}
PAPER_HEX = {"EWS": ("0.005", "26", "0.588", "2,318", "234.449", "555,158")}

REFINEMENTS = (
    "--table 0",
    "--symmetry 0",
    "--zones 0",
    "--epsilon 0",
    "--conjecture {winner}",
    "--estimator rollout",
    "--estimator paper",
    "--knowledge basic",
)


@dataclass(frozen=True)
class Scale:
    """How many positions to take of each set, and the limits in seconds."""

    positions: int
    ablated: int
    position_limit: float
    go_limit: float
    hex_limit: float
    seeds: int


# The paper's limit is 30 times that by which it picked, and 2,000 expansions take about 0.05 s.
FULL = Scale(positions=600, ablated=40, position_limit=1.5, go_limit=150, hex_limit=30, seeds=5)
QUICK = Scale(positions=20, ablated=3, position_limit=0.3, go_limit=1.5, hex_limit=1, seeds=1)

# A solve that takes longer than this is not repeated with other seeds.
REPEATED_UP_TO = 2.0


def print_table(title: str, head: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"### {title}\n\n| {' | '.join(head)} |\n|---|{'--:|' * (len(head) - 1)}")
    for row in rows:
        print(f"| {' | '.join(row)} |")
    print(flush=True)


def figure(number: float) -> str:
    return f"{number:.0f}" if number >= 10 else f"{number:.2g}"


def suite(name: str, count: int) -> list[Position]:
    """Evenly spread positions. An odd step keeps both colours, which take turns."""
    positions = read_suite(REPOSITORY / "gtp-tests" / f"{name}.tst")
    return positions[:: max(1, (len(positions) // count - 1) | 1)][:count]


def empty(size: int, komi: float | None = None) -> Position:
    return Position((f"boardsize {size}", *([] if komi is None else [f"komi {komi}"])))


def total(trials: list[Trial]) -> float:
    return sum(trial.seconds for trial in trials)


def six_by_six(ews: str, scale: Scale, plots: Path) -> None:
    """Table 1 and the plots."""
    sets: dict[str, dict[str, list[Trial]]] = {}
    for picker in PICKERS:
        positions = suite(f"go-6x6-by-{picker}", scale.positions)
        results = race(ews, [f"--algorithm {it}" for it in ALGORITHMS], positions, scale.position_limit)
        sets[picker] = by_algorithm = dict(zip(ALGORITHMS, results.values(), strict=True))
        ours, rows = by_algorithm["ews"], []
        for name, trials in by_algorithm.items():
            faster = sum(it.is_solved and it.seconds < own.seconds for it, own in zip(trials, ours, strict=True))
            cells = [
                figure(total(trials) / len(trials)),
                figure(total(trials) / total(ours)),
                "" if name == "ews" else str(faster),
                str(sum(not trial.is_solved for trial in trials)),
            ]
            if picker == "ews":
                cells = [f"{cell} ({it})" if it else cell for cell, it in zip(cells, PAPER_6X6[name], strict=True)]
            rows.append([f"`{name}`", *cells, f"{statistics.median(trial.nodes for trial in trials):,.0f}"])
        unsolved = f"Unsolved in {scale.position_limit:g} s"
        head = ["Search", "Mean s", "Ratio", "Faster than EWS", unsolved, "Median nodes"]
        note = ", with the paper's figures in brackets" if picker == "ews" else ""
        print_table(f"Table 1: {len(positions)} positions of 6x6 Go picked by `{picker}`{note}", head, rows)
    for name in ALGORITHMS[1:]:
        series = {
            f"picked by {picker}": [(x.seconds, y.seconds) for x, y in zip(trials[name], trials["ews"], strict=True)]
            for picker, trials in sets.items()
        }
        (plots / f"ews-against-{name}.svg").write_text(scatter(name, "ews", series))


def climb(ews: str, flags: str, boards: list[Position], limit: float, seeds: int) -> list[str]:
    """Seconds and nodes for each board, by the median over seeds, up to the first that is not solved."""
    cells: list[str] = []
    for board in boards:
        trials: list[Trial] = []
        while len(trials) < seeds and all(it.is_solved and it.seconds < REPEATED_UP_TO for it in trials):
            trials += race(ews, [f"{flags} --seed {len(trials)}"], [board], limit).popitem()[1]
        seconds = statistics.median_high(it.seconds for it in trials)
        nodes = statistics.median_high(it.nodes for it in trials)
        if 2 * sum(trial.is_solved for trial in trials) <= len(trials):
            cells += [f"> {limit:g}", f"> {nodes:,}"]
            break
        cells += [figure(seconds), f"{nodes:,}"]
    return cells + [""] * (2 * len(boards) - len(cells))


def empty_boards(ews: str, scale: Scale) -> None:
    """Tables 2 to 4."""
    searches = {f"`{name}`": f"--algorithm {name}" for name in ALGORITHMS}
    searches["`ews`, `estimator paper`"] = "--estimator paper"
    go = {3: empty(3, 8.5), 4: empty(4, 1.5), 5: empty(5, 24.5)}
    basic_hex, full_hex = {n: empty(n) for n in (4, 5, 6)}, {n: empty(n) for n in (6, 7, 8)}
    for title, flags, boards, limit, paper in (
        ("Table 2: empty Go boards, at komi 8.5, 1.5 and 24.5", "", go, scale.go_limit, PAPER_GO),
        ("Table 3: Hex with no knowledge", BASIC_HEX, basic_hex, scale.hex_limit, PAPER_BASIC_HEX),
        ("Table 4: Hex with knowledge", "--game hex", full_hex, scale.hex_limit, PAPER_HEX),
    ):
        rows = [
            [name, *climb(ews, f"{flags} {search}", list(boards.values()), limit, scale.seeds)]
            for name, search in searches.items()
        ]
        rows += [[f"Paper: {name}", *cells] for name, cells in paper.items()]
        print_table(title, ["Search", *(f"{n}x{n} {unit}" for n in boards for unit in ("s", "nodes"))], rows)


def refinements(ews: str, scale: Scale) -> None:
    openings = [Position(("boardsize 5", f"play b {cell}"), "white") for cell in ("a1", "c1", "b2", "d2", "a3", "b3")]
    sets = {
        "6x6 Go": ("", suite("go-6x6-by-ews", scale.ablated), scale.position_limit),
        "4x4 Go": ("", [empty(4, 1.5), empty(4, 2.5)], 3 * scale.position_limit),
        "7x7 Hex": ("--game hex", suite("hex-openings-7x7", scale.ablated // 3), scale.position_limit),
        "5x5 Hex, no knowledge": (BASIC_HEX, openings[: scale.ablated], scale.position_limit),
    }
    columns = []
    for flags, positions, limit in sets.values():
        plain, *others = race(ews, [f"{flags} {it}" for it in ("", *REFINEMENTS)], positions, limit).values()
        column = [f"{len(positions)}, in {figure(total(plain))} s"]
        for trials in others:
            unsolved = sum(not trial.is_solved for trial in trials)
            ratio = figure(total(trials) / total(plain))
            column.append(f"> {ratio} ({unsolved})" if unsolved else ratio)
        columns.append(column)
    names = ["Positions, with the defaults", *(f"`{flags.format(winner='WINNER')}`" for flags in REFINEMENTS)]
    title = "Time with one setting changed, over that with the defaults (and positions unsolved)"
    print_table(title, ["Setting", *sets], zip(names, *columns, strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("ews", help="its command line")
    parser.add_argument("--quick", action="store_true", help="a few positions and short limits: about a minute")
    parser.add_argument("--plots", type=Path, default=Path("target/plots"), help="their folder (default: %(default)s)")
    arguments = parser.parse_args()
    arguments.plots.mkdir(parents=True, exist_ok=True)
    scale = QUICK if arguments.quick else FULL
    six_by_six(arguments.ews, scale, arguments.plots)
    empty_boards(arguments.ews, scale)
    refinements(arguments.ews, scale)


if __name__ == "__main__":
    main()
