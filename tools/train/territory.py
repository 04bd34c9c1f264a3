"""The network for proofs by decomposition. Its Rust half is crates/territory/src/guide.

It has the layers, samples and loss of the deep network for life, with inputs of its own.
"""

import math

from life import FIRST_GENERATIONS, Life
from model import Run, equal_generations

GENERATION = 40_000
SAMPLES = 3_600_000


class Territory(Life):
    def runs(self, length: float) -> list[Run]:
        first = [math.ceil(count * min(100 * length, 1)) for count in FIRST_GENERATIONS]
        return [Run("territory", first + equal_generations(length * SAMPLES, GENERATION))]
