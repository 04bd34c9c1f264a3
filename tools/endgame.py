#!/usr/bin/env python3
"""Measures `solve-endgame`: how often it is exact, has an expected margin, and keeps its margin along its own line.

    tools/endgame.py ews positions.jsonl --seconds 5
    tools/endgame.py ews games/*.sgf --back 20 --seconds 10 --play-out

A line of a JSONL file has `size`, `moves` from Black's first on, and Black's `margin` before komi or null. Each miss
gets a line. An engine that has given a line keeps to it, so `--afresh` also asks one that has forgotten it.
"""

import argparse
import json
import re
import statistics
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from count import margin as lead_in
from gtp import Engine

LONGEST_LINE = 200
COLUMNS = "ABCDEFGHJKLMNOPQRSTUVWXYZ"
# The colour in which `solve-endgame-show` draws assumed points.
ASSUMED = "#c8c8c8"


@dataclass(frozen=True)
class Case:
    name: str
    setup: list[str]
    margin: int | None = None


@dataclass(frozen=True)
class Step:
    play: str
    margin: int | None


def listed(path: Path) -> Iterator[Case]:
    for number, line in enumerate(path.read_text().splitlines(), 1):
        position = json.loads(line)
        plays = [f"play {'bw'[index % 2]} {move}" for index, move in enumerate(position["moves"])]
        yield Case(f"{path}:{number}", [f"boardsize {position['size'][0]}", "clear_board", *plays], position["margin"])


def recorded(engine: Engine, path: Path, back: int) -> Case:
    """The position `back` moves before a game's closing passes."""
    engine.ask(f"loadsgf {path}")
    moves = re.findall(r";\s*[BW]\[(\w*)]", engine.ask("printsgf"))
    while moves and moves[-1] in ("", "tt"):
        moves.pop()
    return Case(str(path), [f"loadsgf {path} {max(len(moves) - back, 0) + 1}"])


def exact(reply: dict[str, str]) -> int | None:
    return int(reply["low"]) if reply["low"] == reply["high"] and "reason" not in reply else None


def other(colour: str) -> str:
    return "w" if colour == "b" else "b"


def set_up(engine: Engine, case: Case) -> str:
    """Returns the colour to move."""
    colour = "b"
    for command in case.setup:
        reply = engine.ask(command)
        if command.startswith(("play", "loadsgf")):
            colour = reply[:1] or other(command.split()[1])
    return colour


def play_out(engine: Engine, colour: str, reply: dict[str, str], seconds: float, moves: int) -> list[Step]:
    """Its own moves, until two passes or an answer that has no move."""
    steps, passes = list[Step](), 0
    while len(steps) < moves and passes < 2 and reply["move"] != "none":
        play = f"play {colour} {reply['move']}"
        engine.ask(play)
        passes, colour = passes + 1 if reply["move"] == "pass" else 0, other(colour)
        reply = engine.pairs(f"solve-endgame {colour} {seconds}")
        steps.append(Step(play, exact(reply)))
    return steps


def neighbours(vertex: str) -> set[str]:
    """Some may be off the board."""
    column, row = COLUMNS.index(vertex[0]), int(vertex[1:])
    beside = {f"{COLUMNS[near]}{row}" for near in (column - 1, column + 1) if 0 <= near < len(COLUMNS)}
    return beside | {f"{vertex[0]}{near}" for near in (row - 1, row + 1)}


def unfinished_borders(engine: Engine, colour: str, seconds: float) -> set[str]:
    """The assumed empty points of each side that touch the other's, or a stone of the other's that the count has alive."""
    rows = [line.split() for line in engine.ask(f"solve-endgame-show {colour} {seconds}").splitlines()]
    assumed = {vertex for row in rows if row[:2] == ["COLOR", ASSUMED] for vertex in row[2:]}
    ground = {row[0].lower(): set(row[1:]) for row in rows if row[0] in ("BLACK", "WHITE")}
    stones = {side: set(engine.ask(f"list_stones {side}").split()) for side in ground}
    dead, found = set(engine.ask("final_status_list dead").split()), set[str]()
    for side, enemy in (("black", "white"), ("white", "black")):
        hostile = (stones[enemy] - dead) | (ground[enemy] - stones[side])
        found |= {vertex for vertex in (ground[side] & assumed) - stones[enemy] if neighbours(vertex) & hostile}
    return found


def measure(engine: Engine, case: Case, arguments: argparse.Namespace, times: list[float]) -> dict[str, bool]:
    engine.ask("clear_cache")
    colour, seconds = set_up(engine, case), arguments.seconds
    reply = engine.pairs(f"solve-endgame {colour} {seconds}")
    margin, later = exact(reply), arguments.later_seconds or seconds
    times.append(float(reply["time"]))
    checks = {"exact": margin is not None}
    if case.margin is not None:
        checks["as expected"] = margin == case.margin
    if margin is not None:
        steps = play_out(engine, colour, reply, later, LONGEST_LINE if arguments.play_out else 1)
        checks["kept by its move"] = steps[0].margin == margin
        if arguments.play_out:
            engine.ask("komi 0")
            checks["reached by its line"] = steps[-1].margin == margin
            checks["counted by final_score"] = lead_in(engine.ask("final_score")) == margin
        if arguments.borders:
            set_up(engine, case)
            checks["free of unfinished borders"] = not unfinished_borders(engine, colour, seconds)
        if arguments.afresh:
            plays = [step.play for step in steps[: arguments.afresh]]
            engine.ask("clear_cache")
            mover = set_up(engine, Case(case.name, case.setup + plays))
            checks["found afresh"] = exact(engine.pairs(f"solve-endgame {mover} {seconds}")) == margin
    if misses := [name for name, holds in checks.items() if not holds]:
        print(f"{case.name}: {reply['low']} to {reply['high']}, not {' nor '.join(misses)}", flush=True)
    return checks


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("engine", help="a GTP command")
    parser.add_argument("files", type=Path, nargs="+", help="JSONL positions, or SGF games")
    parser.add_argument("--seconds", type=float, default=5)
    parser.add_argument("--back", type=int, default=20, help="moves before the end of an SGF game")
    parser.add_argument("--play-out", action="store_true", help="follow the line to its end, and not for one move")
    parser.add_argument("--later-seconds", type=float, help="another limit for the later positions of the line")
    parser.add_argument("--borders", action="store_true", help="look for unfinished borders among the assumed points")
    parser.add_argument("--afresh", type=int, metavar="N", help="ask again, with all forgotten, N moves along the line")
    arguments = parser.parse_args()
    held, tried, times = Counter[str](), Counter[str](), list[float]()
    with Engine(arguments.engine) as engine:
        for path in arguments.files:
            for case in listed(path) if path.suffix == ".jsonl" else [recorded(engine, path, arguments.back)]:
                checks = measure(engine, case, arguments, times)
                tried.update(checks.keys())
                held.update(name for name, holds in checks.items() if holds)
    print(", ".join(f"{name} {held[name]} of {count}" for name, count in tried.items()))
    print(f"median time {statistics.median(times):.2f} s")


if __name__ == "__main__":
    main()
