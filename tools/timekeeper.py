#!/usr/bin/env python3
"""Stands between a GTP controller and an engine, sets the engine's clock and holds it to it.

gogui-twogtp enforces no clock and cannot set byo-yomi, so match.py runs each engine through this.
It sends no time_left: the engine must keep its own time.
"""

import argparse
import subprocess
import sys
import time
from dataclasses import dataclass

FLAG_FALL = "lost on time"
CLOCK_FORMS = "absolute:MAIN, canadian:MAIN:PERIOD:STONES or byoyomi:MAIN:PERIOD:PERIODS"


@dataclass(frozen=True)
class TimeControl:
    system: str
    main: int
    period: int = 0
    count: int = 0

    @staticmethod
    def parse(text: str) -> "TimeControl":
        system, *numbers = text.split(":")
        wanted = {"absolute": 1, "canadian": 3, "byoyomi": 3}.get(system)
        if len(numbers) != wanted or not all(number.isdecimal() for number in numbers):
            raise argparse.ArgumentTypeError(f"expected {CLOCK_FORMS}, in whole seconds")
        return TimeControl(system, *map(int, numbers))

    def command(self) -> str:
        name = "kgs-time_settings byoyomi" if self.system == "byoyomi" else "time_settings"
        return f"{name} {self.main} {self.period} {self.count}"


class Clock:
    """One player's time in one game."""

    def __init__(self, control: TimeControl) -> None:
        self.control = control
        self.main = float(control.main)
        self.period = float(control.period)
        self.count = control.count

    def spend(self, seconds: float) -> bool:
        """Charges one move, and says whether it was made in time."""
        overtime = seconds - self.main
        self.main = max(0.0, -overtime)
        if overtime <= 0:
            return True
        if self.control.period == 0:
            return False
        if self.control.system == "byoyomi":
            self.count -= int(overtime // self.control.period)
            return self.count > 0
        self.period -= overtime
        self.count -= 1
        if self.period < 0:
            return False
        if self.count <= 0:
            self.period, self.count = float(self.control.period), self.control.count
        return True


def ask(engine: "subprocess.Popen[str]", command: str) -> str:
    """The engine's reply, without its closing empty line."""
    assert engine.stdin and engine.stdout
    print(command, file=engine.stdin, flush=True)
    reply = ""
    while (line := engine.stdout.readline()).strip() or not reply:
        if not line:
            sys.exit(f"timekeeper: the engine ended during '{command}'")
        reply += line if line.strip() else ""
    return reply


def relay(name: str, control: TimeControl, command: list[str]) -> None:
    clock = Clock(control)
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as engine:
        for line in sys.stdin:
            words = line.partition("#")[0].split()
            if not words:
                continue
            start = time.monotonic()
            reply = ask(engine, " ".join(words))
            if words[0] == "genmove" and not clock.spend(time.monotonic() - start):
                ask(engine, "undo")
                reply = f"? {name} {FLAG_FALL}\n"
            elif words[0] == "clear_board":
                clock = Clock(control)
                if ask(engine, control.command()).startswith("?"):
                    print(f"timekeeper: {name} refused '{control.command()}'", file=sys.stderr)
            print(reply, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", help="what to call the engine when its flag falls")
    parser.add_argument("clock", type=TimeControl.parse, help=CLOCK_FORMS)
    parser.add_argument("command", nargs=argparse.REMAINDER, help="the engine and its arguments")
    arguments = parser.parse_args()
    try:
        relay(arguments.name, arguments.clock, arguments.command)
    except OSError as error:
        sys.exit(f"timekeeper: {error}")


if __name__ == "__main__":
    main()
