"""Reads the samples that `lab` writes. Each has any number of rows in each of its columns."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import torch
from safetensors.torch import load_file
from torch import Tensor


@dataclass
class Column:
    # The rows of all the samples, one sample after another.
    rows: Tensor
    # How many rows each sample has.
    counts: Tensor

    @cached_property
    def starts(self) -> Tensor:
        """The first row of each sample."""
        return self.counts.cumsum(0) - self.counts

    @cached_property
    def owners(self) -> Tensor:
        """The sample of each row."""
        return torch.repeat_interleave(self.counts)

    def select(self, samples: Tensor) -> "Column":
        """The column of these samples alone, with integers wide enough to be indices."""
        counts = self.counts[samples]
        rows = self.rows.index_select(0, ranges(self.starts[samples], counts))
        return Column(rows if rows.is_floating_point() else rows.long(), counts)


Batch = dict[str, Column]


def ranges(starts: Tensor, counts: Tensor) -> Tensor:
    """The ranges with these starts and lengths, joined."""
    shifts = torch.repeat_interleave(starts - (counts.cumsum(0) - counts), counts)
    return shifts + torch.arange(len(shifts))


class Samples:
    def __init__(self, paths: list[Path]) -> None:
        files = [load_file(path) for path in paths]
        joined = {name: torch.cat([file[name] for file in files]) for name in files[0]}
        names = [name for name in joined if f"{name}.counts" in joined]
        self.columns = {name: Column(joined[name], joined[f"{name}.counts"].long()) for name in names}
        self.count = len(self.columns["targets"].counts)

    def batch(self, samples: Tensor) -> Batch:
        return {name: column.select(samples) for name, column in self.columns.items()}
