"""The networks for proofs by decomposition. Their Rust half is crates/territory/src/guide.

They have the layers, samples and loss of the deep network for life, with inputs of their own.
"""

import math

from life import FIRST_GENERATIONS, Life
from model import Run, equal_generations

GENERATION = 40_000
SAMPLES = 3_600_000
# Generations this small hold the Go network's opinions, and not the results of searches.
DISTILLED = [10_000, 10_000, 20_000]
SCORE_GENERATION = 30_000
SCORE_SAMPLES = 1_500_000


class Territory(Life):
    def runs(self, length: float) -> list[Run]:
        first = [math.ceil(count * min(100 * length, 1)) for count in FIRST_GENERATIONS]
        return [Run("territory", first + equal_generations(length * SAMPLES, GENERATION))]


class Score(Life):
    """A score is shown much as a claim to spoil is, so this starts from that network's weights."""

    start = "crates/territory/src/guide/territory.safetensors"

    def runs(self, length: float) -> list[Run]:
        first = [math.ceil(count * min(100 * length, 1)) for count in DISTILLED]
        return [Run("score", first + equal_generations(length * SCORE_SAMPLES, SCORE_GENERATION))]
