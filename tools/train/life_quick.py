"""The quick network for life and death. Its Rust half is crates/life/src/model/quick.

The numbers were chosen by judgement.
"""

import math

import torch
from torch import Tensor, nn
from torch.nn import functional

from model import Model, Run, size_loss, win_loss
from samples import Batch

FEATURES = 5138
WIDTH = 32
HIDDEN = 16

SIZE_WEIGHT = 0.15
SIZE_KNEE = 4.0

# Each generation's search is ordered by the weights of the one before, and so labels harder positions.
GENERATIONS = [20_000, 60_000, 220_000, 600_000, 1_300_000]


class LifeQuick(Model):
    batch_size = 512
    reuse = 5

    def __init__(self) -> None:
        super().__init__()
        self.embedding = nn.Parameter(torch.empty(FEATURES, WIDTH).uniform_(-0.03, 0.03))
        # One head for the attacker's turn, and one for the defender's.
        self.hidden = nn.ModuleList(nn.Linear(WIDTH, HIDDEN) for _ in range(2))
        self.output = nn.ModuleList(nn.Linear(HIDDEN, 3) for _ in range(2))

    def runs(self, length: float) -> list[Run]:
        return [Run("life-quick", [math.ceil(length * samples) for samples in GENERATIONS])]

    def learning_rate(self, parameter: str) -> float:
        return 0.004

    def scale(self, parameter: str) -> int:
        return 1024

    def forward(self, batch: Batch) -> Tensor:
        """For each sample, the log2 of the odds of a win, of the size of a win and of the size of a loss."""
        features = batch["features"]
        summed = functional.embedding_bag(features.rows[:, 0], self.embedding, features.starts, mode="sum").relu()
        attacker, defender = (self.output[side](self.hidden[side](summed).relu()) for side in range(2))
        return torch.where(batch["mover"].rows == 0, attacker, defender)

    def loss(self, batch: Batch) -> Tensor:
        log_odds, win_size, loss_size = self.forward(batch).T
        won, size = batch["targets"].rows.T
        sizes = size_loss(torch.where(won == 1, win_size, loss_size), size, SIZE_KNEE)
        return (win_loss(log_odds, won) + SIZE_WEIGHT * sizes).sum()
