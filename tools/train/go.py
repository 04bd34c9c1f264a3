"""The network for Go up to 7x7. Its Rust half is crates/go/src/model. The numbers were chosen by judgement."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from model import Model, Run, equal_generations, size_loss, win_loss
from samples import Batch

FEATURES = 49 * 64 + 20 * 32
SYMMETRIES = 8
WIDTH = 64
HIDDEN = 32
EMBEDDING_SCALE = 512
CEILING = 4095 / EMBEDDING_SCALE
LEAK = 1 / 16
OUTPUT_BITS = 4

SIZE_WEIGHT = 0.5
SIZE_KNEE = 2.0
# The least weight of a proof's size, however unlikely its outcome.
LEAST_WEIGHT = 0.02

# Each file's name, parent and samples, and its boards with their shares of the games.
SMALL = "4x4:24 5x4:16 6x3:6 5x3:6 4x3:6 3x3:4 7x2:3 6x2:3 5x2:2 4x2:2 3x2:1 2x2:1 7x1:1 6x1:1 5x1:1 4x1:1"
FILES = [
    ("25", None, 15_400_000, "5x5:12 6x4:3 7x3:1"),
    ("20", "25", 5_100_000, SMALL),
    ("30", "25", 8_500_000, "6x5:1 7x4:1"),
    ("49", "30", 6_800_000, "6x6:10 7x7:3 7x5:2 7x6:1"),
]


class Go(Model):
    batch_size = 512
    reuse = 3
    epsilon = 0.01

    def __init__(self) -> None:
        super().__init__()
        self.embedding = nn.Parameter(torch.empty(FEATURES, WIDTH).uniform_(-0.1, 0.1))
        self.hidden = nn.Linear(WIDTH, HIDDEN)
        self.output = nn.Linear(HIDDEN, 3, bias=False)
        for parameter in (self.hidden.weight, self.hidden.bias, self.output.weight):
            nn.init.uniform_(parameter, -0.25, 0.25)

    def runs(self, length: float) -> list[Run]:
        return [
            Run(name, equal_generations(length * samples, 10_000), tuple(boards.split()), parent)
            for name, parent, samples, boards in FILES
        ]

    def window(self, total: int) -> int:
        return 100_000

    def learning_rate(self, parameter: str) -> float:
        return 0.004 if parameter == "embedding" else 0.002

    def scale(self, parameter: str) -> int:
        return EMBEDDING_SCALE if parameter == "embedding" else super().scale(parameter)

    def forward(self, batch: Batch) -> Tensor:
        """For each sample, the log2 of the odds of a win, of the size of a win and of the size of a loss."""
        points = batch["points"]
        starts = points.starts + len(points.rows) * torch.arange(SYMMETRIES)[:, None]
        accumulators = functional.embedding_bag(points.rows.T.flatten(), self.embedding, starts.flatten(), mode="sum")
        counts = functional.embedding_bag(batch["counts"].rows, self.embedding, mode="sum")
        pooled = functional.hardtanh(accumulators.view(SYMMETRIES, -1, WIDTH) + counts, 0, CEILING).mean(0)
        outputs: Tensor = self.output(functional.leaky_relu(self.hidden(pooled), LEAK))
        return OUTPUT_BITS * outputs

    def loss(self, batch: Batch) -> Tensor:
        outputs, targets = self.forward(batch), batch["targets"].rows
        win_rate = targets[:, 0]
        weights = torch.stack([win_rate, 1 - win_rate], 1).clamp(min=LEAST_WEIGHT)
        sizes = weights * size_loss(outputs[:, 1:], targets[:, 1:], SIZE_KNEE)
        return (win_loss(outputs[:, 0], win_rate).sum() + SIZE_WEIGHT * sizes.sum()) / OUTPUT_BITS
