#!/usr/bin/env python3
"""Makes Go positions as the paper's section 5.1 does, and writes them as suites.

    tools/positions.py ews gtp-tests

In each game ews plays against a random player: by turns as Black at komi 3.5 and as White at 4.5, which a perfect
player wins on 6x6. Each picker takes the earliest position that it solves within the node limit, into a file of
its own. The moves of ews depend on the clock, so no two runs give the same games.
"""

import argparse
import itertools
import random
import sys
from dataclasses import dataclass
from pathlib import Path

from gtp import Engine

OTHER = {"black": "white", "white": "black"}


@dataclass(frozen=True)
class Pick:
    moves: str
    komi: float
    winner: str


def play(player: Engine, solver: Engine, pickers: list[str], board: str, seed: int) -> dict[str, Pick]:
    """Plays one game for as long as some picker has no position."""
    rng, strong, komi = random.Random(seed), *[("black", 3.5), ("white", 4.5)][seed % 2]
    for command in (board, f"komi {komi}", f"ews-param seed {seed}"):
        player.ask(command)
    moves: list[str] = []
    picks: dict[str, Pick] = {}
    for colour in itertools.cycle(OTHER):
        if colour == strong:
            move = player.ask(f"genmove {colour}")
        else:
            move = rng.choice(player.ask("all_legal_moves").split())
            player.ask(f"play {colour} {move}")
        moves += [colour[0], move]
        for picker in (picker for picker in pickers if picker not in picks):
            sequence = " ".join(moves)
            for command in (f"ews-param algorithm {picker}", board, f"komi {komi}"):
                solver.ask(command)
            solver.ask(f"gogui-play_sequence {sequence}")
            if (result := solver.pairs("solve 0")["result"]) != "unknown":
                picks[picker] = Pick(sequence, komi, result)
        if len(picks) == len(pickers):
            break
    return picks


def suite(picker: str, board: str, nodes: int, picks: list[Pick]) -> str:
    head = (
        f"# From each game of ews against a random player, the earliest position that `algorithm {picker}` solves in\n"
        f"# {nodes:,} expansions. tools/positions.py made the file, and the winners are that search's.\n"
    )
    cases = (
        f"\n{board}\nkomi {pick.komi}\ngogui-play_sequence {pick.moves}\n{number} solve\n#? [result {pick.winner} .*]\n"
        for number, pick in enumerate(picks, 1)
    )
    return head + "".join(cases)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("ews", help="its command line")
    parser.add_argument("folder", type=Path, help="where go-SIZE-by-PICKER.tst goes")
    parser.add_argument("--pickers", nargs="+", default=["ews", "ews-ps"], metavar="ALGORITHM")
    parser.add_argument("--size", default="6x6", help="default: %(default)s")
    parser.add_argument("--games", type=int, default=600)
    parser.add_argument("--nodes", type=int, default=2000, help="the limit for one position (default: %(default)s)")
    parser.add_argument(
        "--move-time", type=float, default=0.02, help="seconds for a move of ews (default: %(default)s)"
    )
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    board, games = "boardsize " + " ".join(dict.fromkeys(arguments.size.split("x"))), []
    with (
        Engine(f"{arguments.ews} --threads 1 --resign 0 --move-time {arguments.move_time}") as player,
        Engine(f"{arguments.ews} --threads 1 --node-limit {arguments.nodes}") as solver,
    ):
        for seed in range(arguments.games):
            games.append(play(player, solver, arguments.pickers, board, seed))
            print(f"game {seed + 1}", end="\r", file=sys.stderr)
    for picker in arguments.pickers:
        text = suite(picker, board, arguments.nodes, [picks[picker] for picks in games])
        (arguments.folder / f"go-{arguments.size}-by-{picker}.tst").write_text(text)


if __name__ == "__main__":
    main()
