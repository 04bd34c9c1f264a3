#!/usr/bin/env python3
"""Plays short games of Go, and checks that the engine never ends one that its own count loses while a move would help.

    tools/endings.py "ews --threads 1 --move-time 0.1" --games 200

Half of the games are against itself, and half against a player that moves and passes at random. Sizes, komi and
rules vary. The exit status is 1 after a fault, and each fault gets a line with its game.
"""

import argparse
import random
import sys

from count import margin
from gtp import Engine

SIZES = ("4", "5", "5", "6", "7", "7 5", "9")
KOMIS = (0.5, 3.5, 6.5, 7, -3.5)
# The random player passes this often, and the first few moves of every game are random.
PASS_RATE = 0.25
OPENING = 4
LONGEST_GAME = 250


def lead(engine: Engine, colour: str) -> float:
    counted = margin(engine.ask("final_score"))
    assert counted is not None
    return counted if colour == "b" else -counted


def stone_moves(engine: Engine) -> list[str]:
    return [move for move in engine.ask("all_legal_moves").split() if move != "pass"]


def missed_gain(engine: Engine, colour: str) -> str | None:
    """A move that would have improved a lost count, in place of the pass that has just ended the game."""
    if (final := lead(engine, colour)) >= 0:
        return None
    engine.ask("undo")
    for move in stone_moves(engine):
        engine.ask(f"play {colour} {move}")
        if lead(engine, colour) > final:
            return move
        engine.ask("undo")
    return None


def play(engine: Engine, rng: random.Random, random_side: str | None) -> str | None:
    """Plays to the end. Returns the colour whose pass ended the game, if that was the engine's."""
    opening, last = rng.randint(0, OPENING), ""
    for turn in range(LONGEST_GAME):
        colour = "bw"[turn % 2]
        is_random = colour == random_side or turn < opening
        if is_random:
            moves = stone_moves(engine)
            passes = not moves or (colour == random_side and rng.random() < PASS_RATE)
            move = "pass" if passes else rng.choice(moves)
            engine.ask(f"play {colour} {move}")
        else:
            move = engine.ask(f"genmove {colour}")
        if move == last == "pass":
            return None if is_random else colour
        last = move
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("engine", help="the command of ews")
    parser.add_argument("--games", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, help="the number of the first game, which is its seed")
    arguments = parser.parse_args()
    ended = lost = faults = 0
    with Engine(arguments.engine) as engine:
        engine.ask("ews-param resign 0")
        for number in range(arguments.first, arguments.first + arguments.games):
            rng = random.Random(number)
            engine.ask(f"boardsize {rng.choice(SIZES)}")
            engine.ask(f"komi {rng.choice(KOMIS)}")
            engine.ask(f"kgs-rules {rng.choice(('chinese', 'chinese', 'japanese'))}")
            if colour := play(engine, rng, rng.choice("bw") if number % 2 else None):
                game = engine.ask("printsgf").replace("\n", "")
                ended, lost = ended + 1, lost + (lead(engine, colour) < 0)
                if move := missed_gain(engine, colour):
                    faults += 1
                    print(f"game {number}: {colour} {move} would have gained: {game}", flush=True)
    print(f"{arguments.games} games; it ended {ended}, {lost} of them lost, and {faults} with a gain left")
    sys.exit(faults > 0)


if __name__ == "__main__":
    main()
