#!/usr/bin/env python3
"""Puts problems of life and death to ews, and compares its answers with their books'.

    tools/books.py problems.jsonl --ews "ews --threads 1" --seconds 5

Each line of the file is a problem. `correct` has the book's first moves. `target` and `expected`, the statuses that fit,
may be left out:

    {"set": "easy", "size": 19, "black": ["B2"], "white": ["C2"], "to_move": "black", "correct": ["B1"],
     "target": "B2", "expected": ["alive"]}

ews has to find the group itself, except in the sets given to --named. Each problem gets one verdict:

    book      the book's move, or a status that fits where the book has no move or the set is named
    equal     another move, and ews proves that the book's gets the same status and a pass does not
    best      another move, which kills or lives outright where a pass does not; the book's was not settled
    other     another move, which could not be compared
    against   an answer that the book's contradicts
    unknown   no answer

The first three count as solved.
"""

import argparse
import json
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from gtp import Engine

VERDICTS = ["book", "equal", "best", "other", "against", "unknown"]


@dataclass(frozen=True)
class Problem:
    number: int
    set: str
    size: int
    stones: dict[str, list[str]]
    mover: str
    correct: list[str]
    target: str | None
    expected: list[str] | None

    @staticmethod
    def parse(number: int, line: str) -> "Problem":
        it = json.loads(line)
        stones = {colour: it[colour] for colour in ("black", "white")}
        answer = it["correct"], it.get("target"), it.get("expected")
        return Problem(number, it["set"], it["size"], stones, it["to_move"], *answer)


@dataclass(frozen=True)
class Examiner:
    ews: Engine
    seconds: float

    def set_up(self, problem: Problem) -> None:
        self.ews.ask(f"boardsize {problem.size}")
        self.ews.ask("clear_board")
        stones = (f"{colour} {point}" for colour, points in problem.stones.items() for point in points)
        self.ews.ask(f"gogui-setup {' '.join(stones)}")

    def solve(self, target: str, mover: str) -> dict[str, str]:
        return self.ews.pairs(f"solve-life {target} {mover} {self.seconds}")

    def status_after(self, problem: Problem, move: str, target: str) -> str:
        self.set_up(problem)
        self.ews.ask(f"play {problem.mover} {move}")
        opponent = "white" if problem.mover == "black" else "black"
        defender = "black" if target in problem.stones["black"] else "white"
        is_captured = target not in self.ews.ask(f"list_stones {defender}").split()
        return "dead" if is_captured else self.solve(f"group:{target}", opponent)["status"]

    def judge(self, problem: Problem, answer: dict[str, str], is_named: bool) -> tuple[str, str]:
        """The verdict, and a remark."""
        status, move = answer["status"], answer["move"]
        if status == "unknown":
            return "unknown", ""
        if problem.expected and (is_named or not problem.correct):
            return "book" if status in problem.expected else "against", f"expected {'/'.join(problem.expected)}"
        if move in problem.correct:
            return "book", ""
        if move in ("none", "pass"):
            return "against", f"the book has {problem.correct[0]}"
        theirs = self.status_after(problem, problem.correct[0], answer["target"])
        remark = f"the book's {problem.correct[0]} gives {theirs}"
        if theirs not in (status, "unknown"):
            return "against", remark
        passed = self.status_after(problem, "pass", answer["target"])
        remark, is_outright = f"{remark}, and a pass {passed}", status != "ko" and answer.get("kind") != "seki"
        if passed == status and is_outright:
            return "against", remark
        return "equal" if theirs == status else "best" if is_outright else "other", remark


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("problems", type=Path)
    parser.add_argument("--ews", default="ews --threads 1", help="its command (default: %(default)s)")
    parser.add_argument("--seconds", type=float, default=5, help="for one problem (default: 5)")
    parser.add_argument("--named", nargs="*", default=[], metavar="SET", help="sets whose target is given, as group:")
    parser.add_argument("--sets", nargs="*", help="only these sets")
    parser.add_argument("--lines", default="::", metavar="START:STOP:STEP", help="only these lines, as a slice from 0")
    arguments = parser.parse_args()
    problems = [Problem.parse(*line) for line in enumerate(arguments.problems.read_text().splitlines())]
    problems = problems[slice(*(int(it) if it else None for it in arguments.lines.split(":")))]
    tallies: dict[str, Counter[str]] = {}
    seconds: Counter[str] = Counter()
    with Engine(arguments.ews) as ews:
        examiner = Examiner(ews, arguments.seconds)
        for problem in (it for it in problems if not arguments.sets or it.set in arguments.sets):
            is_named = problem.set in arguments.named
            examiner.set_up(problem)
            start = time.perf_counter()
            answer = examiner.solve(f"group:{problem.target}" if is_named else "auto", problem.mover)
            seconds[problem.set] += round(1000 * (time.perf_counter() - start))
            verdict, remark = examiner.judge(problem, answer, is_named)
            tallies.setdefault(problem.set, Counter())[verdict] += 1
            fields = (f"{key} {value}" for key, value in answer.items())
            print(problem.number, problem.set, verdict, *fields, "#", remark, flush=True)
    for name, tally in tallies.items():
        share = sum(tally[verdict] for verdict in VERDICTS[:3]) / tally.total()
        mean = seconds[name] / tally.total() / 1000
        counts = ", ".join(f"{tally[verdict]} {verdict}" for verdict in VERDICTS)
        print(f"{name}: {share:.1%} of {tally.total()} ({counts}), {mean:.2f} s each")


if __name__ == "__main__":
    main()
