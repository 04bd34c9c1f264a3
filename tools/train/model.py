"""What the training loop needs from a model, and the losses that the models share."""

import math
from dataclasses import dataclass

from torch import Tensor, nn, special
from torch.nn import functional

from samples import Batch


@dataclass(frozen=True)
class Run:
    """The training of one file of weights."""

    name: str
    # The samples that each generation adds.
    generations: list[int]
    # More arguments for `lab samples`.
    arguments: tuple[str, ...] = ()
    # An earlier run whose weights this one starts from.
    parent: str | None = None


class Exportable(nn.Module):
    """A network whose weights go into a file of 16-bit integers."""

    def scale(self, parameter: str) -> int:
        """The integer that stands for one."""
        return 4096


class Model(Exportable):
    """A network, with its loss and its schedule. `forward` gives the same outputs as the Rust code."""

    batch_size: int
    # How often a sample is trained on, on average.
    reuse: int
    # AdamW's, for a loss that is summed over the batch.
    weight_decay = 0.0
    epsilon = 1e-4
    # Built-in weights that training starts from, as a path in the repository.
    start: str | None = None

    def runs(self, length: float) -> list[Run]:
        """The files to train, for `length` times the usual schedule."""
        raise NotImplementedError

    def window(self, total: int) -> int:
        """How many of the latest samples the batches are drawn from, once `total` have been made."""
        return total

    def learning_rate(self, parameter: str) -> float:
        """The peak rate."""
        raise NotImplementedError

    def loss(self, batch: Batch) -> Tensor:
        raise NotImplementedError


def equal_generations(total: float, size: int) -> list[int]:
    count = math.ceil(total / size)
    return [math.ceil(total / count)] * count


def win_loss(log_odds: Tensor, win_rate: Tensor) -> Tensor:
    """The KL divergence in bits, for odds given as their log2. Unlike cross-entropy, it is zero at the target."""
    cross_entropy = functional.binary_cross_entropy_with_logits(log_odds * math.log(2), win_rate, reduction="none")
    entropy: Tensor = special.entr(win_rate) + special.entr((1 - win_rate).clamp(min=0))
    return (cross_entropy - entropy) / math.log(2)


def size_loss(size: Tensor, target: Tensor, knee: float) -> Tensor:
    """The Huber loss of the log2 of a proof's size: quadratic up to `knee` bits, and linear beyond."""
    return functional.huber_loss(size, target, reduction="none", delta=knee)
