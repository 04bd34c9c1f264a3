#!/usr/bin/env python3
"""Solves positions from the ends of games of Go, and says how many are proved at each distance from the end.

    tools/proofs.py positions.jsonl --ews "ews --threads 1" --seconds 10

Each line of the file is a position. `margin`, Black's by area and before komi, may be null:

    {"back": 6, "size": [9, 9], "komi": 7, "moves": ["E5", "C4"], "margin": 3}

A result that the margin contradicts is marked. With --certify, each result's certificate is written and checked.
"""

import argparse
import json
import shlex
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any

from gtp import Engine


def set_up(ews: Engine, position: dict[str, Any]) -> None:
    for command in (f"boardsize {position['size'][0]}", "clear_board", "clear_cache", f"komi {position['komi']}"):
        ews.ask(command)
    for index, move in enumerate(position["moves"]):
        ews.ask(f"play {'bw'[index % 2]} {move}")


def certify(ews: Engine, program: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "certificate")
        written = ews.pairs(f"solve-proof {file} 60")
        checked = subprocess.run([program, "verify", file], capture_output=True, text=True, check=False)
        if checked.returncode != 0 or f"result {written['result']}" not in checked.stdout:
            return f"REFUSED {checked.stderr.strip()}"
        return f"verified {file.stat().st_size}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("positions", type=Path)
    parser.add_argument("--ews", default="ews --threads 1", help="its command (default: %(default)s)")
    parser.add_argument("--seconds", type=float, default=10, help="for one position (default: 10)")
    parser.add_argument("--lines", default="::", metavar="START:STOP:STEP", help="only these lines, as a slice from 0")
    parser.add_argument("--certify", action="store_true")
    arguments = parser.parse_args()
    lines = list(enumerate(arguments.positions.read_text().splitlines()))
    times: dict[int, list[float | None]] = defaultdict(list)
    with Engine(arguments.ews) as ews:
        for number, line in lines[slice(*(int(it) if it else None for it in arguments.lines.split(":")))]:
            position = json.loads(line)
            set_up(ews, position)
            answer = ews.pairs(f"solve {arguments.seconds}")
            is_proved, remarks = answer["result"] != "unknown", []
            times[position["back"]].append(float(answer["time"]) if is_proved else None)
            if is_proved and position["margin"] is not None:
                lead = position["margin"] - position["komi"]
                expected = "black" if lead > 0 else "white" if lead < 0 else "draw"
                remarks += [f"CONTRADICTS margin {position['margin']}"] * (answer["result"] != expected)
            if is_proved and arguments.certify:
                remarks.append(certify(ews, shlex.split(arguments.ews)[0]))
            fields = (f"{key} {value}" for key, value in answer.items())
            print(number, "back", position["back"], *fields, *remarks, flush=True)
    for back, all_times in sorted(times.items()):
        proved = sorted(it for it in all_times if it is not None)
        median = f", in a median of {proved[len(proved) // 2]:.2f} s" if proved else ""
        print(f"{back} moves before the end: {len(proved)} of {len(all_times)} proved{median}")


if __name__ == "__main__":
    main()
