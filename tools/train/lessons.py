"""The teacher's samples for the whole-board network: which boards they come from, and random batches of them."""

import math
import random
import subprocess
import zlib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import torch
from safetensors.numpy import load_file
from torch import Tensor

from network import PLANES, Boards

# The sides and the points of each round's usual boards. A sample costs the teacher about as much as it has points.
USUAL = [(19, 1_000_000), (9, 1_200_000), (19, 1_000_000), (13, 600_000)]
# Each round also has two other squares and two rectangles.
OTHER_POINTS = 200_000
# A tiny board has few positions to learn.
MOST_SAMPLES_PER_POINT = 200
# Setups and problems have no last moves, so this share of the samples hide theirs.
WITHOUT_LAST_MOVES = 0.15
LAST_MOVE_PLANES = slice(2, 4)
LEAST_TRUSTED_SIDE = 5
FULL = 65535


@dataclass(frozen=True)
class Lesson:
    """One file of samples, all on one board."""

    name: str
    columns: int
    rows: int
    points: int

    def path(self, folder: Path) -> Path:
        return folder / f"{self.name}-{self.columns}x{self.rows}-{self.points}.safetensors"

    def take(self, lab: Path, teacher: list[str], folder: Path) -> None:
        """Has the teacher make the file, unless it is there."""
        if not self.path(folder).exists():
            cells = self.columns * self.rows
            count = max(min(self.points // cells, MOST_SAMPLES_PER_POINT * cells), 1)
            flags = [f"--count={count}", f"--seed={zlib.crc32(self.name.encode())}", f"--out={self.path(folder)}"]
            subprocess.run([lab, "distil", f"{self.columns}x{self.rows}", *flags, "--", *teacher], check=True)


def plan(rounds: float) -> list[Lesson]:
    """A longer plan starts with a shorter one. Less than a round makes each of its lessons shorter."""
    rng, lessons = random.Random(0), []
    squares = [side for side in range(2, 19) if side not in (9, 13)]
    for number in range(max(round(rounds), 1)):
        boards = [(side, side, points) for side, points in USUAL]
        boards += [(side, side, OTHER_POINTS) for side in (squares[number * 7 % 15], rng.choice([5, 6, 7, 8, 11]))]
        boards += [(rng.randint(2, most), rng.randint(2, most), OTHER_POINTS) for most in (10, 19)]
        for index, (columns, rows, points) in enumerate(boards):
            lessons.append(Lesson(f"{number}.{index}", columns, rows, round(points * min(rounds, 1))))
    return lessons


def held_out(rounds: float) -> list[Lesson]:
    return [Lesson(f"held-out.{side}", side, side, round(side * 40_000 * min(rounds, 1))) for side in (9, 19)]


def take_all(lessons: list[Lesson], lab: Path, teacher: list[str], folder: Path, threads: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(lambda lesson: lesson.take(lab, teacher, folder), lessons))


@dataclass
class Targets:
    """The teacher's opinions, for the mover."""

    # Each point, and then the pass.
    policy: Tensor
    # From 0 to 1.
    ownership: Tensor
    win_rate: Tensor
    margin: Tensor
    # The margin at which the game is drawn.
    needed: Tensor


class Samples:
    """The samples of one lesson."""

    def __init__(self, path: Path) -> None:
        file = load_file(path)
        self.columns, self.rows = (int(side) for side in file["board"][0, :2])
        self.count = len(file["board"])
        self.points = file["points"].reshape(self.count, self.rows, self.columns, -1)
        self.by_territory = torch.from_numpy(file["board"][:, 2].astype("f"))
        self.targets = torch.from_numpy(file["targets"].copy())

    def batch(self, samples: Tensor, varied: bool) -> tuple[Boards, Targets]:
        """If `varied`, under a random symmetry, and with some last moves hidden."""
        points = torch.from_numpy(self.points[samples.numpy()].astype("i"))
        if varied:
            flip_rows, flip_columns, transpose = torch.randint(2, (3,)).tolist()
            points = points.flip([1] * flip_rows + [2] * flip_columns)
            points = points.transpose(1, 2).contiguous() if transpose else points
        planes = (points[..., :2, None] >> torch.arange(PLANES // 2, dtype=torch.int) & 1).flatten(3)
        if varied:
            planes[torch.rand(len(samples)) < WITHOUT_LAST_MOVES, :, :, LAST_MOVE_PLANES] = 0
        policy, ownership = points[..., 2:].flatten(1, 2).unbind(2)
        passing, win_rate, margin, komi = self.targets[samples].unbind(1)
        by_territory = self.by_territory[samples]
        needed = torch.where(by_territory > 0, komi, between_margins(komi, self.rows * self.columns))
        # On tiny boards and with extreme leads, the teacher's lead and win rate are far worse than its ownership.
        side, owned = math.sqrt(self.rows * self.columns), (2 * ownership / FULL - 1).sum(1)
        is_trusted = ((margin - owned).abs() < side) & (min(self.rows, self.columns) >= LEAST_TRUSTED_SIDE)
        margin = torch.where(is_trusted, margin, owned)
        win_rate = torch.where(is_trusted, win_rate, torch.sigmoid((owned - needed) * 3 / side))
        targets = Targets(torch.cat([policy / FULL, passing[:, None]], 1), ownership / FULL, win_rate, margin, needed)
        return Boards(planes.permute(0, 3, 1, 2), by_territory), targets


def between_margins(komi: Tensor, cells: int) -> Tensor:
    """By area a margin nearly always has the parity of the board, so a komi between two margins acts as their mean."""
    steps = (komi - cells % 2) / 2
    return steps.floor() + steps.ceil() + cells % 2
