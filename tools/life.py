#!/usr/bin/env python3
"""Checks ews against another solver's answers to problems of life and death, and times the two side by side.

    tools/life.py FOLDER --ews "ews --threads 1" --peer "tools/tsumego.js PACKAGE"

FOLDER holds SGF files and answers.jsonl, with a line for each problem and side to move:

    {"file": "a.sgf", "target": "B6", "colour": "black", "status": "dead"}

The status is alive, dead, ko, or unknown for a problem that the peer does not solve. The peer reads lines of
"colour path" and answers each with a status. Both programs stay running, and take turns. Only the problems with
a known status go to the peer, which must give that status again. The exit status is 1 if it does not, or if one
program says alive where the other says dead.
"""

import argparse
import json
import shlex
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from gtp import Engine


@dataclass(frozen=True)
class Problem:
    file: str
    target: str
    colour: str
    status: str


@dataclass(frozen=True)
class Result:
    problem: Problem
    status: str
    seconds: float
    peer_seconds: float


def ask_peer(peer: "subprocess.Popen[str]", line: str, expected: str) -> None:
    assert peer.stdin and peer.stdout
    print(line, file=peer.stdin, flush=True)
    if (reply := peer.stdout.readline().strip()) != expected:
        sys.exit(f"{line}: the peer gave {reply or 'no reply'}, and answers.jsonl has {expected}")


def solve(problem: Problem, folder: Path, limit: float, ews: Engine, peer: "subprocess.Popen[str] | None") -> Result:
    path = folder / problem.file
    ews.ask(f'loadsgf "{path}" 1')
    start = time.perf_counter()
    reply = ews.ask(f"solve-life {problem.target} {problem.colour} {limit}")
    seconds, peer_seconds = time.perf_counter() - start, 0.0
    if peer and problem.status != "unknown":
        ask_peer(peer, f"{problem.colour} {path}", problem.status)
        peer_seconds = time.perf_counter() - start - seconds
    print(f"{problem.file} {problem.colour} peer {problem.status} {peer_seconds:.3f} {reply}", flush=True)
    return Result(problem, reply.split()[1], seconds, peer_seconds)


def summarise(results: list[Result], limit: float) -> None:
    known = [result for result in results if result.problem.status != "unknown"]
    hard = [result for result in results if result.problem.status == "unknown"]
    differing = [result for result in known if result.status != result.problem.status]
    for result in differing:
        print(f"differs: {result.problem.file} {result.problem.colour}: {result.status}, not {result.problem.status}")
    if known:
        ours, theirs = sum(result.seconds for result in known), sum(result.peer_seconds for result in known)
        print(f"agreed on {len(known) - len(differing)} of {len(known)}, in {ours:.3f} s")
        if theirs:
            print(f"the peer took {theirs:.1f} s, {theirs / ours:.0f} times as long")
    if hard:
        settled = sum(result.status != "unknown" for result in hard)
        seconds = sum(result.seconds for result in hard)
        print(f"settled {settled} of the other {len(hard)} within {limit:g} s each, in {seconds:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--ews", default="ews --threads 1", help="its command (default: %(default)s)")
    parser.add_argument("--peer", help="its command; without it, only ews is timed")
    parser.add_argument("--limit", type=float, default=8, help="seconds for ews on one problem (default: 8)")
    parser.add_argument("--only", choices=["known", "unknown"], help="just the problems with such an answer")
    arguments = parser.parse_args()
    records = map(json.loads, (arguments.folder / "answers.jsonl").read_text().splitlines())
    problems = [Problem(record["file"], record["target"], record["colour"], record["status"]) for record in records]
    if arguments.only:
        problems = [it for it in problems if (it.status == "unknown") == (arguments.only == "unknown")]
    pipe = subprocess.PIPE
    peer = subprocess.Popen(shlex.split(arguments.peer), stdin=pipe, stdout=pipe, text=True) if arguments.peer else None
    with Engine(arguments.ews) as ews:
        results = [solve(problem, arguments.folder, arguments.limit, ews, peer) for problem in problems]
    summarise(results, arguments.limit)
    sys.exit(any({result.status, result.problem.status} == {"alive", "dead"} for result in results))


if __name__ == "__main__":
    main()
