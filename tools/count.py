#!/usr/bin/env python3
"""Counts finished games of Go with one engine, and says how often `final_score` is the recorded result.

    tools/count.py "ews --scoring territory" games/*.sgf
    tools/count.py "gnugo --mode gtp --japanese-rules" games/*.sgf

Games that ended by resignation or on time are passed over. Each miss gets a line.
"""

import argparse
import re
import time
from pathlib import Path

from gtp import Engine


def margin(result: str) -> float | None:
    """Black's lead in a result such as W+2.5, and None for one that is no count."""
    if result.lower() in ("0", "draw", "jigo"):
        return 0.0
    counted = re.fullmatch(r"([BW])\+(\d+(?:\.\d+)?)", result)
    return counted and float(counted[2]) * (1 if counted[1] == "B" else -1)


def recorded_margin(game: Path) -> float | None:
    result = re.search(r"\bRE\[([^]]*)]", game.read_text(encoding="latin-1"))
    return result and margin(result[1].strip())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("engine", help="a GTP command")
    parser.add_argument("games", type=Path, nargs="+")
    arguments = parser.parse_args()
    games = {game: recorded for game in arguments.games if (recorded := recorded_margin(game)) is not None}
    agreed, start = 0, time.monotonic()
    with Engine(arguments.engine) as engine:
        for game, recorded in games.items():
            engine.ask(f'loadsgf "{game}"' if " " in str(game) else f"loadsgf {game}")
            if (counted := margin(engine.ask("final_score"))) == recorded:
                agreed += 1
            else:
                print(f"{game}: recorded {recorded}, counted {counted}", flush=True)
    print(f"{agreed} of {len(games)} as recorded, in {time.monotonic() - start:.0f} s")


if __name__ == "__main__":
    main()
