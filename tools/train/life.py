"""The network for life and death. Its Rust half is crates/life/src/model.

A sample holds only the points in reach of the group, so a batch is one list of points, and each knows its neighbours.
"""

import functools
import math
from dataclasses import dataclass
from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

from model import Model, Run, equal_generations, size_loss, win_loss
from network import FAST, PLANES, ResNet, Shape, activate
from samples import Batch, Column

SHAPE = Shape(6, 32)
# Each generation's search is ordered by the weights of the one before, and so labels harder positions.
FIRST_GENERATIONS = [4_000, 6_000, 10_000, 20_000, 30_000]
GENERATION = 60_000
SAMPLES = 6_300_000
WINDOW = 900_000

# These were chosen by judgement.
SIZE_WEIGHT = 0.15
SIZE_KNEE = 2.0
ZONE_WEIGHT = 1.0
# The weight of a search's opinion, beside that of a proof.
OPINION_WEIGHT = 0.5
# An open state's proof is taken to be at least 2^OPEN_BITS times as large as the search so far.
OPEN_BITS = 1.0
# A winning move counts 2^THRIFT times more for each halving of its proof, within these limits.
THRIFT = 0.6
SAVINGS = (-2.5, 1.5)

# A point's place has a byte for each coordinate, and a board has a border on each side.
STRIDE = 21
WINDOW_STEPS = torch.tensor([[row * STRIDE + column for column in (-1, 0, 1)] for row in (-1, 0, 1)])
# The steps to the nine points of a window, under each symmetry.
STEPS = torch.stack(
    [torch.rot90(steps, turns).flatten() for steps in (WINDOW_STEPS, WINDOW_STEPS.T) for turns in range(4)]
)
# Spare points fill a batch up to a multiple of this, since PyTorch compiles each size of product anew.
ROUNDING = 256
LEGAL, IN_ZONE = 1, 2
BITS = 1 / math.log(2)


@functools.cache
def scratch(precision: torch.dtype) -> Tensor:
    """Fresh memory for each gather would cost more in page faults than the gather does."""
    return torch.empty(0, dtype=precision)


def gather(values: Tensor, windows: Tensor) -> Tensor:
    """For each point, the channels of its window's points, until the next call. The index past the end gives zeros."""
    out = scratch(values.dtype).resize_(len(windows), values.shape[1])
    return torch.index_select(functional.pad(values, (0, 0, 0, 1)), 0, windows, out=out).view(len(values), -1)


class Convolve(torch.autograd.Function):
    """A 3x3 convolution. Its gradient is one too, which is far faster than the scatter that PyTorch would derive."""

    @staticmethod
    def forward(context: Any, values: Tensor, weight: Tensor, bias: Tensor, windows: Tensor) -> Tensor:
        weight = weight.to(values.dtype)
        context.save_for_backward(values, weight, windows)
        return torch.addmm(bias.to(values.dtype), gather(values, windows), weight.permute(2, 3, 1, 0).flatten(0, 2))

    @staticmethod
    def backward(context: Any, gradient: Tensor) -> tuple[Tensor | None, Tensor, Tensor, None]:
        values, weight, windows = context.saved_tensors
        around = gather(gradient, windows)
        by_value = around @ weight.flip(2, 3).permute(2, 3, 0, 1).flatten(0, 2) if context.needs_input_grad[0] else None
        by_weight = (values.T @ around).view(-1, 3, 3, len(weight)).permute(3, 0, 1, 2).flip(2, 3)
        return by_value, by_weight.float(), gradient.sum(0).float(), None


class Layout:
    """Where the points of a batch lie. With `varied`, each sample is turned by a random symmetry."""

    def __init__(self, points: Column, varied: bool) -> None:
        self.counts, self.owners, total = points.counts, points.owners, len(points.rows)
        places = self.owners * STRIDE**2 + ((points.rows[:, 2] >> 8) + 1) * STRIDE + (points.rows[:, 2] & 255) + 1
        self.total, self.spare = total, -total % ROUNDING
        at = torch.full((len(self.counts) * STRIDE**2,), total + self.spare).index_copy_(0, places, torch.arange(total))
        symmetries = torch.randint(len(STEPS) if varied else 1, self.counts.shape)
        windows = at.index_select(0, (places[:, None] + STEPS[symmetries[self.owners]]).flatten())
        self.windows = functional.pad(windows, (0, 9 * self.spare), value=total + self.spare)
        # A table has a row for each sample, with room for its points and then the pass.
        self.width = int(self.counts.max()) + 1
        self.slots = self.owners * self.width + torch.arange(total) - points.starts[self.owners]

    def convolve(self, layer: nn.Conv2d, values: Tensor) -> Tensor:
        outputs: Tensor = Convolve.apply(values, layer.weight, layer.bias, self.windows)  # type: ignore[no-untyped-call]
        return outputs

    def spread(self, values: Tensor) -> Tensor:
        """Each sample's row, for each of its points and for the spare ones."""
        return values.index_select(0, functional.pad(self.owners, (0, self.spare)))

    def table(self, values: Tensor) -> Tensor:
        empty = values.new_zeros(len(self.counts) * self.width, *values.shape[1:])
        return empty.index_copy_(0, self.slots, values[: self.total]).view(-1, self.width, *values.shape[1:])

    def with_pass(self, values: Tensor, passes: Tensor) -> Tensor:
        return self.table(values).scatter(1, self.counts[:, None], passes[:, None])

    def pool(self, values: Tensor) -> Tensor:
        """The mean and the maximum of each channel, none of which is negative."""
        table = self.table(values)
        most = functional.max_pool2d(table[:, :, None].permute(0, 3, 1, 2), (self.width, 1)).flatten(1)
        return torch.cat([table.sum(1).float() / self.counts[:, None], most.float()], 1)


@dataclass
class Prediction:
    """For the mover. The logits are in nats, and the sizes are the log2 of those of proofs."""

    # A table with the pass; and a logit for each point.
    policy: Tensor
    zone: Tensor
    odds: Tensor
    win_size: Tensor
    loss_size: Tensor


class Life(ResNet, Model):
    batch_size = 256
    reuse = 2
    weight_decay = 0.03

    def __init__(self) -> None:
        super().__init__(SHAPE, 2, 4)

    def runs(self, length: float) -> list[Run]:
        first = [math.ceil(count * min(100 * length, 1)) for count in FIRST_GENERATIONS]
        return [Run("life", first + equal_generations(length * SAMPLES, GENERATION))]

    def window(self, total: int) -> int:
        return min(total // 2, WINDOW)

    def learning_rate(self, parameter: str) -> float:
        return 0.002

    def predict(self, batch: Batch, layout: Layout, fast: bool) -> Prediction:
        """If `fast`, the trunk runs in 16-bit floating point."""
        rows, facts, precision = batch["points"].rows, batch["facts"].rows, torch.bfloat16 if fast else torch.float32
        bits = (torch.arange(256)[:, None] >> torch.arange(8) & 1).to(precision)
        planes = bits.index_select(
            0, torch.stack([rows[:, 0], rows[:, 0] >> 8, rows[:, 1], rows[:, 1] >> 8], 1).flatten() & 255
        )
        trunk = layout.convolve(self.stem, functional.pad(planes.view(-1, PLANES), (0, 0, 0, layout.spare)))
        trunk = trunk + layout.spread(self.facts(facts)).to(precision)
        for block in self.residual_blocks():
            inner = activate(layout.convolve(block.first, activate(trunk)))
            trunk = trunk + layout.convolve(block.second, inner)
            if block.pooled is not None:
                trunk = trunk + layout.spread(block.pooled(layout.pool(inner) / 4)).to(precision)
        head = activate(functional.linear(activate(trunk).float(), self.head.weight.flatten(1), self.head.bias))
        policy, zone = self.points(head)[: layout.total].unbind(1)
        passes, odds, win, loss = self.board(activate(self.hidden(torch.cat([layout.pool(head), facts], 1)))).unbind(1)
        return Prediction(2 * layout.with_pass(policy, passes), 2 * zone, 2 * odds, 4 * win + 4, 4 * loss + 4)

    def forward(self, batch: Batch) -> Tensor:
        """For each sample, in sixteenths of bits: the policy of its first point and of the pass, and its other outputs."""
        layout = Layout(batch["points"], varied=False)
        it = self.predict(batch, layout, fast=False)
        policy = it.policy - it.policy.sum(1, keepdim=True) / (layout.counts[:, None] + 1)
        logits = [policy[:, 0], policy.gather(1, layout.counts[:, None])[:, 0], it.odds]
        return torch.stack([BITS * logit for logit in logits] + [it.win_size, it.loss_size], 1) / 16

    def losses(self, batch: Batch) -> dict[str, Tensor]:
        layout = Layout(batch["points"], varied=True)
        it = self.predict(batch, layout, FAST)
        won, best, size, proved, may_pass = batch["targets"].rows.T
        flags, is_proved = batch["points"].rows[:, 3], proved > 0
        weight = torch.where(is_proved, 1.0, OPINION_WEIGHT)
        is_legal = layout.with_pass(flags & LEGAL, may_pass.long()) > 0
        surprise = functional.cross_entropy(it.policy.masked_fill(~is_legal, -30.0), best.long(), reduction="none")
        thrift = 2 ** (THRIFT * (it.win_size.detach() - size).clamp(*SAVINGS) * is_proved)
        # Of an open state it is known only that the proof is large.
        predicted = torch.where(won > 0.5, it.win_size, it.loss_size)
        sizes = size_loss(predicted, size + OPEN_BITS * ~is_proved, SIZE_KNEE) * (
            is_proved | (predicted < size + OPEN_BITS)
        )
        in_zone = functional.binary_cross_entropy_with_logits(it.zone, (flags & IN_ZONE > 0).float(), reduction="none")
        return {
            "win": (weight * win_loss(BITS * it.odds, won)).sum(),
            "policy": (weight * won * thrift * surprise).sum(),
            "size": SIZE_WEIGHT * sizes.sum(),
            "zone": ZONE_WEIGHT * (in_zone * (is_proved / layout.counts)[layout.owners]).sum(),
        }

    def loss(self, batch: Batch) -> Tensor:
        return torch.stack(list(self.losses(batch).values())).sum()
