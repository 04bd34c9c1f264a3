"""The graph network for Hex. Its Rust half is crates/hex/src/model. The numbers were chosen by judgement."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from model import Model, Run, equal_generations, size_loss, win_loss
from samples import Batch, ranges

FEATURES = 404
POOL_KINDS = 6
WIDTH = 32
LAYERS = 4
NEIGHBOUR_SCALE = 0.25

SIZE_WEIGHT = 0.1
SIZE_KNEE = 2.0
SAMPLES = 600_000


class Graph:
    """The cells and pools of a batch, numbered as one graph."""

    def __init__(self, batch: Batch) -> None:
        cells, neighbours, members = batch["cells"], batch["neighbours"].rows, batch["members"]
        start, count = cells.starts[cells.owners, None], cells.counts[cells.owners, None]
        # An absent neighbour is a row of zeros after the last cell.
        self.neighbours = torch.where(neighbours < count, neighbours + start, len(neighbours))
        self.members = members.rows[:, 0] + cells.starts[members.owners]
        self.kinds, sizes = batch["pools"].rows.T
        self.pool_of_member = torch.repeat_interleave(sizes)
        self.scales = batch["pool_scales"].rows


class Layer(nn.Module):
    """A residual message-passing layer."""

    def __init__(self) -> None:
        super().__init__()
        self.own = nn.Linear(WIDTH, WIDTH)
        self.neighbours = nn.Linear(WIDTH, WIDTH, bias=False)
        self.pools = nn.ModuleList(nn.Linear(WIDTH, WIDTH, bias=False) for _ in range(POOL_KINDS))

    def forward(self, cells: Tensor, graph: Graph) -> Tensor:
        pooled = torch.zeros(len(graph.kinds), WIDTH)
        pooled = pooled.index_add(0, graph.pool_of_member, cells.index_select(0, graph.members)) * graph.scales
        messages = torch.stack([pool(pooled) for pool in self.pools])[graph.kinds, torch.arange(len(pooled))]
        around = functional.embedding_bag(graph.neighbours, functional.pad(cells, (0, 0, 0, 1)), mode="sum")
        total: Tensor = self.own(cells) + self.neighbours(NEIGHBOUR_SCALE * around)
        return cells + total.index_add(0, graph.members, messages.index_select(0, graph.pool_of_member)).relu()


class Hex(Model):
    batch_size = 64
    reuse = 6
    weight_decay = 0.02

    def __init__(self) -> None:
        super().__init__()
        self.embedding = nn.Parameter(torch.empty(FEATURES, WIDTH))
        self.layers = nn.ModuleList(Layer() for _ in range(LAYERS))
        self.output = nn.Linear(WIDTH, 2, bias=False)
        for parameter in self.parameters():
            nn.init.uniform_(parameter, -0.1, 0.1)

    def runs(self, length: float) -> list[Run]:
        return [Run("hex", equal_generations(length * SAMPLES, 1000))]

    def window(self, total: int) -> int:
        # Early samples are dropped sooner, since the network that labelled them knew little.
        return min(100_000, 2000 + total // 3)

    def learning_rate(self, parameter: str) -> float:
        return 0.002

    def forward(self, batch: Batch) -> Tensor:
        """For each move, the log2 of the odds that it wins and of the size of its proof."""
        graph, features = Graph(batch), batch["cells"]
        board = functional.embedding_bag(batch["board"].rows, self.embedding, mode="sum")
        cells = functional.embedding_bag(features.rows, self.embedding, mode="sum")
        cells = cells + board.index_select(0, features.owners)
        for layer in self.layers:
            cells = layer(cells, graph)
        # A sample's moves are its first cells, and each has a row of targets.
        outputs: Tensor = self.output(cells.index_select(0, ranges(features.starts, batch["targets"].counts)))
        return outputs

    def loss(self, batch: Batch) -> Tensor:
        log_odds, size = self.forward(batch).T
        win_rate, target_size, weight = batch["targets"].rows.T
        losses = win_loss(log_odds, win_rate) + SIZE_WEIGHT * size_loss(size, target_size, SIZE_KNEE)
        return torch.dot(weight, losses)
