"""Muon (Keller Jordan and others, 2024): momentum, with each layer's update made orthogonal."""

import torch
from torch import Tensor, nn

MOMENTUM = 0.95
# The published quintic Newton-Schulz iteration, which drives every singular value close to one.
COEFFICIENTS = (3.4445, -4.7750, 2.0315)
ITERATIONS = 5


class Muon:
    """For convolutions, which PyTorch's own Muon refuses."""

    def __init__(self, weights: list[nn.Parameter], weight_decay: float) -> None:
        self.weights, self.weight_decay = weights, weight_decay
        self.momenta = [torch.zeros_like(weight) for weight in weights]

    @torch.no_grad()
    def step(self, rate: float) -> None:
        for weight, momentum in zip(self.weights, self.momenta, strict=True):
            assert weight.grad is not None
            momentum.lerp_(weight.grad, 1 - MOMENTUM)
            update = orthogonal(weight.grad.lerp(momentum, MOMENTUM).flatten(1))
            weight.mul_(1 - rate * self.weight_decay).add_(update.reshape(weight.shape), alpha=-rate)


def orthogonal(matrix: Tensor) -> Tensor:
    """For a matrix with no more rows than columns."""
    linear, cubic, quintic = COEFFICIENTS
    matrix = matrix / (matrix.norm() + 1e-12)
    for _ in range(ITERATIONS):
        square = matrix @ matrix.T
        powers = torch.addmm(square, square, square, beta=cubic, alpha=quintic)
        matrix = torch.addmm(matrix, powers, matrix, beta=linear)
    return matrix
