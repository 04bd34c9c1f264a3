#!/usr/bin/env python3
"""Measures `solve-endgame`: how often it is exact, has an expected margin, and keeps its margin along its own line.

    tools/endgame.py ews positions.jsonl --seconds 5
    tools/endgame.py ews games/*.sgf --back 20 --seconds 10 --play-out

A line of a JSONL file has `size`, `moves` from Black's first on, and Black's `margin` before komi or null. Each miss
gets a line.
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


@dataclass(frozen=True)
class Case:
    name: str
    setup: list[str]
    margin: int | None = None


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


def play_out(engine: Engine, colour: str, reply: dict[str, str], seconds: float, moves: int) -> list[int | None]:
    """The margin after each of its own moves, until two passes or an answer that has no move."""
    margins, passes = list[int | None](), 0
    while len(margins) < moves and passes < 2 and reply["move"] != "none":
        engine.ask(f"play {colour} {reply['move']}")
        passes, colour = passes + 1 if reply["move"] == "pass" else 0, "w" if colour == "b" else "b"
        reply = engine.pairs(f"solve-endgame {colour} {seconds}")
        margins.append(exact(reply))
    return margins


def measure(engine: Engine, case: Case, arguments: argparse.Namespace, times: list[float]) -> dict[str, bool]:
    colour = "b"
    for command in case.setup:
        reply_text = engine.ask(command)
        if command.startswith(("play", "loadsgf")):
            colour = reply_text[:1] or ("w" if command.startswith("play b") else "b")
    reply = engine.pairs(f"solve-endgame {colour} {arguments.seconds}")
    margin = exact(reply)
    times.append(float(reply["time"]))
    checks = {"exact": margin is not None}
    if case.margin is not None:
        checks["as expected"] = margin == case.margin
    if margin is not None:
        margins = play_out(engine, colour, reply, arguments.seconds, LONGEST_LINE if arguments.play_out else 1)
        checks["kept by its move"] = margins[:1] == [margin]
        if arguments.play_out:
            engine.ask("komi 0")
            checks["reached by its line"] = margins[-1:] == [margin]
            checks["counted by final_score"] = lead_in(engine.ask("final_score")) == margin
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
