#!/usr/bin/env python3
"""Plays a match between two GTP engines under gogui-twogtp, colours alternating, and prints the score.

Exits with 1 if a game had an illegal move or another error, was lost on time, or has no agreed result.
"""

import argparse
import math
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import timekeeper

Z_95 = 1.96
POINTS = {"B": 1.0, "W": 0.0, "0": 0.5}


@dataclass(frozen=True)
class Game:
    """A row of gogui-twogtp's table, in which B is always the first engine."""

    number: int
    first_is_black: bool
    points: float | None
    """For the first engine; None if the game broke off or its result is disputed."""
    is_repeat: bool
    error: str

    @staticmethod
    def parse(row: dict[str, str]) -> "Game":
        error = (row.get("ERR_MSG") or "error") if row["ERR"] == "1" else ""
        if timekeeper.FLAG_FALL in error:
            verdicts = {"W" if error.startswith("first") else "B"}
        elif error:
            verdicts = set()
        elif row["RES_R"] != "?":
            verdicts = {row["RES_R"][:1]}
        else:
            verdicts = {row["RES_B"][:1], row["RES_W"][:1]} - {"?"}
        points = POINTS.get(verdicts.pop()) if len(verdicts) == 1 else None
        # A number with a question mark names a game that is only similar.
        return Game(int(row["GAME"]), row["ALT"] == "0", points, row["DUP"].isdecimal(), error)


def read_games(table: Path) -> list[Game]:
    lines = table.read_text(errors="replace").splitlines()
    columns = next(line for line in lines if line.startswith("#GAME"))[1:].split("\t")
    rows = (line.split("\t") for line in lines if line and not line.startswith("#"))
    return [Game.parse(dict(zip(columns, row))) for row in rows]


def wilson_interval(points: float, games: int) -> tuple[float, float]:
    """The 95% interval for the share of points."""
    centre = points + Z_95**2 / 2
    spread = Z_95 * math.sqrt(points * (games - points) / games + Z_95**2 / 4)
    return max(0.0, centre - spread) / (games + Z_95**2), (centre + spread) / (games + Z_95**2)


def score(games: list[Game]) -> str:
    points = [game.points for game in games if game.points is not None]
    if not points:
        return "no games"
    low, high = wilson_interval(sum(points), len(points))
    share = sum(points) / len(points)
    return f"{sum(points):g} of {len(points)}, {share:.1%} (95% interval {low:.1%} to {high:.1%})"


def report(games: list[Game]) -> bool:
    """Prints the summary, and says whether every game was sound."""
    print("first engine:", score(games))
    print("  as Black:", score([game for game in games if game.first_is_black]))
    print("  as White:", score([game for game in games if not game.first_is_black]))
    on_time = [game for game in games if timekeeper.FLAG_FALL in game.error]
    faults = {
        "illegal moves and other errors": [game for game in games if game.error and game not in on_time],
        "losses on time": on_time,
        "disputed results": [game for game in games if game.points is None and not game.error],
    }
    for kind, found in {**faults, "repeated games": [game for game in games if game.is_repeat]}.items():
        print(f"{kind}: {len(found)}")
        for game in found:
            print(f"  game {game.number} {game.error}".rstrip())
    return not any(faults.values())


def twogtp_command(options: argparse.Namespace, prefix: Path) -> list[str]:
    def timed(name: str, engine: str) -> str:
        # gogui-twogtp splits a command at spaces outside double quotes, and uses no shell.
        keeper = f'"{sys.executable}" "{timekeeper.__file__}" {name} {options.clock}'
        return f"{keeper} {engine}" if options.clock else engine

    flags = {
        "-black": timed("first", options.first),
        "-white": timed("second", options.second),
        "-referee": options.referee,
        "-games": options.games,
        "-size": options.size,
        "-komi": options.komi,
        "-openings": options.openings,
        "-sgffile": prefix,
    }
    given = [word for flag, value in flags.items() if value is not None for word in (flag, str(value))]
    return [*shlex.split(options.twogtp), "-auto", "-alternate", *given]


def checked_clock(text: str) -> str:
    timekeeper.TimeControl.parse(text)
    return text


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", help="the command of the engine whose score is printed")
    parser.add_argument("second", help="its opponent's command")
    parser.add_argument("directory", type=Path, help="holds the games; a match found there is continued")
    parser.add_argument("--games", type=int, default=60, help="default: %(default)s")
    parser.add_argument("--size", type=int, default=9, help="default: %(default)s")
    parser.add_argument("--komi", type=float, default=7.5, help="default: %(default)s")
    parser.add_argument("--clock", type=checked_clock, help=timekeeper.CLOCK_FORMS + ", in seconds")
    parser.add_argument("--referee", help="an engine that scores the games; without one the players must agree")
    parser.add_argument("--openings", type=Path, help="a directory of SGF openings, each played with both colours")
    parser.add_argument("--twogtp", default="gogui-twogtp", help="the command of gogui-twogtp")
    parser.add_argument("--report", action="store_true", help="play nothing; print the score so far")
    options = parser.parse_args()
    if options.games < 1:
        parser.error("--games must be at least 1")
    return options


def main() -> int:
    options = parse_options()
    prefix = options.directory / "game"
    try:
        options.directory.mkdir(parents=True, exist_ok=True)
        failed = not options.report and subprocess.run(twogtp_command(options, prefix), check=False).returncode != 0
        games = read_games(prefix.with_suffix(".dat"))
    except OSError as error:
        sys.exit(f"match.py: {error}")
    return 0 if report(games) and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
