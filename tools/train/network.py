"""The residual network that `crates/nn/src/resnet.rs` runs, and its use for the whole Go board."""

import math
from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

from model import Exportable

PLANES = 32
# Activations are clipped here, so that Rust can hold each in seven bits.
CEILING = 6.0
HEAD_CHANNELS = 32
HIDDEN = 64
# The facts about the whole board, padded to the width of a vector.
FACTS = 16
# The margin is taken to follow a mixture of this many logistic distributions.
COMPONENTS = 2
# 16-bit floating point is faster only where the processor has it.
FAST: bool = torch.cpu._is_avx512_bf16_supported()


@dataclass(frozen=True)
class Shape:
    blocks: int
    channels: int

    @staticmethod
    def parse(text: str) -> "Shape":
        blocks, channels = text.split("x")
        if int(channels) % 32 or int(channels) <= 0:
            raise ValueError("Rust needs channels in multiples of 32")
        return Shape(int(blocks), int(channels))

    def __str__(self) -> str:
        return f"{self.blocks}x{self.channels}"


@dataclass
class Boards:
    """Positions of one size."""

    # Batch, plane, row, column.
    planes: Tensor
    by_territory: Tensor


@dataclass
class Outputs:
    """All are for the mover."""

    # The logits of each point, and then of the pass.
    policy: Tensor
    # Logits. Their `tanh` is the ownership.
    ownership: Tensor
    # By area and before komi.
    margin: Tensor
    # For each component: the logit of its share, its offset from the margin, and the log of its width.
    mixture: Tensor

    def win_rate(self, needed: Tensor) -> Tensor:
        """The chance that the margin exceeds `needed`."""
        shares, offsets, widths = self.mixture.unbind(1)
        wins = torch.sigmoid(((self.margin - needed)[:, None] + offsets) * torch.exp(-widths))
        return (shares.softmax(1) * wins).sum(1)


def activate(values: Tensor) -> Tensor:
    return functional.hardtanh(values, 0.0, CEILING)


def by_point(values: Tensor) -> Tensor:
    """Batch, point, channel. It copies nothing, since channels lie last in memory."""
    return values.permute(0, 2, 3, 1).flatten(1, 2)


def pool(values: Tensor) -> Tensor:
    """The mean and the maximum of each channel."""
    most = functional.max_pool2d(values, values.shape[2:]).flatten(1)
    return torch.cat([by_point(values).mean(1), most], 1).float()


class Block(nn.Module):
    """A residual block. Every third also adds to each point what it pools from the whole board."""

    def __init__(self, channels: int, index: int) -> None:
        super().__init__()
        self.first = nn.Conv2d(channels, channels, 3, padding=1)
        self.second = nn.Conv2d(channels, channels, 3, padding=1)
        self.pooled = nn.Linear(2 * channels, channels, bias=False) if index % 3 == 2 else None
        nn.init.kaiming_normal_(self.first.weight)
        nn.init.zeros_(self.second.weight)

    def forward(self, trunk: Tensor) -> Tensor:
        inner = activate(self.first(activate(trunk)))
        trunk = trunk + self.second(inner)
        return trunk if self.pooled is None else trunk + self.pooled(pool(inner) / 4)[:, :, None, None]


class ResNet(Exportable):
    """The layers, with `point_outputs` for each point and `board_outputs` for the whole board."""

    def __init__(self, shape: Shape, point_outputs: int, board_outputs: int) -> None:
        super().__init__()
        self.stem = nn.Conv2d(PLANES, shape.channels, 3, padding=1)
        self.facts = nn.Linear(FACTS, shape.channels, bias=False)
        self.blocks = nn.ModuleList(Block(shape.channels, index) for index in range(shape.blocks))
        self.head = nn.Conv2d(shape.channels, HEAD_CHANNELS, 1)
        self.points = nn.Linear(HEAD_CHANNELS, point_outputs)
        self.hidden = nn.Linear(2 * HEAD_CHANNELS + FACTS, HIDDEN)
        self.board = nn.Linear(HIDDEN, board_outputs)
        nn.init.normal_(self.stem.weight, std=0.15)
        nn.init.kaiming_normal_(self.head.weight)
        nn.init.normal_(self.points.weight, std=0.02)
        nn.init.normal_(self.board.weight, std=0.02)

    def residual_blocks(self) -> list[Block]:
        return [block for block in self.blocks if isinstance(block, Block)]


class Network(ResNet):
    def __init__(self, shape: Shape) -> None:
        # For each point, the policy and the ownership. For the board: the pass, a correction to the margin, the mixture.
        super().__init__(shape, 2, 2 + 3 * COMPONENTS)

    def forward(self, boards: Boards, fast: bool = False) -> Outputs:
        """If `fast`, the trunk runs in 16-bit floating point."""
        rows, columns = boards.planes.shape[2:]
        side = math.sqrt(rows * columns)
        facts = torch.zeros(len(boards.planes), FACTS)
        facts[:, 0], facts[:, 1], facts[:, 2] = boards.by_territory, side / 5 - 2.5, 10 / side - 1
        with torch.autocast("cpu", torch.bfloat16, enabled=fast):
            planes = boards.planes.to(torch.bfloat16 if fast else torch.float32)
            trunk = self.stem(planes) + self.facts(facts)[:, :, None, None]
            for block in self.blocks:
                trunk = block(trunk)
            head = activate(self.head(activate(trunk))).float()
        policy, ownership = self.points(by_point(head)).unbind(2)
        board = self.board(activate(self.hidden(torch.cat([pool(head), facts], 1))))
        shares, offsets, widths = board[:, 2:].unflatten(1, (3, COMPONENTS)).unbind(1)
        margin = ownership.tanh().sum(1) + board[:, 1] * side / 4
        mixture = torch.stack([shares, offsets * side / 4, widths + math.log(side / 4)], 1)
        return Outputs(torch.cat([2 * policy, 2 * board[:, :1]], 1), ownership, margin, mixture)
