"""Trains a network: Rust makes samples with the latest weights, and PyTorch fits the weights to them."""

import argparse
import logging
import math
import subprocess
import zlib
from dataclasses import dataclass
from pathlib import Path

import torch

import weights
from go import Go
from hex import Hex
from life import Life
from life_quick import LifeQuick
from model import Model, Run
from muon import Muon
from samples import Samples
from territory import Score, Territory

MODELS: dict[str, type[Model]] = {
    "go": Go,
    "life": Life,
    "life-quick": LifeQuick,
    "territory": Territory,
    "score": Score,
    "hex": Hex,
}
ROOT = Path(__file__).resolve().parents[2]

# The steps over which the learning rate rises, while Adam learns the scale of the gradients. It then falls to zero.
WARM_UP = 300
BETAS = (0.9, 0.995)
# The peak rate for convolutions, which Muon trains. Chosen in short runs.
MUON_RATE = 0.008


@dataclass(frozen=True)
class Trainer:
    kind: str
    # The `lab` program.
    lab: Path
    folder: Path
    length: float
    seed: int

    def train(self) -> None:
        """Writes each run's weights into the folder. An interrupted run goes on from its last generation."""
        # The batches are too small to share among threads, and subnormal numbers are slow.
        torch.set_num_threads(1)
        torch.set_flush_denormal(True)
        command = f"python tools/train/train.py {self.kind} FOLDER --length {self.length:g} --seed {self.seed}"
        for run in MODELS[self.kind]().runs(self.length):
            torch.manual_seed(self.seed)
            model = untrained(self.kind)
            if run.parent is not None:
                weights.load(model, self.folder / f"{run.parent}.safetensors")
            self.fit(model, run, command)
            weights.export(model, self.folder / f"{run.name}.safetensors", command)

    def fit(self, model: Model, run: Run, command: str) -> None:
        work = self.folder / f"{run.name}-length{self.length:g}-seed{self.seed}"
        work.mkdir(parents=True, exist_ok=True)
        muon = Muon([value for value in model.parameters() if value.dim() == 4], model.weight_decay)
        others = [(name, value) for name, value in model.named_parameters() if value.dim() != 4]
        groups = [{"params": [value], "peak": model.learning_rate(name)} for name, value in others]
        optimiser = torch.optim.AdamW(
            groups, betas=BETAS, eps=model.epsilon, weight_decay=model.weight_decay, fused=True
        )
        checkpoint, latest, done = work / "checkpoint.pt", work / "weights.safetensors", 0
        if checkpoint.exists():
            done, model_state, optimiser_state, muon.momenta = torch.load(checkpoint)
            model.load_state_dict(model_state)
            optimiser.load_state_dict(optimiser_state)

        files = [work / f"samples-{generation}.safetensors" for generation in range(len(run.generations))]
        steps = [math.ceil(count * model.reuse / model.batch_size) for count in run.generations]
        total_steps = sum(steps)
        for generation in range(done, len(files)):
            seed = zlib.crc32(f"{self.seed} {run.name} {generation}".encode())
            torch.manual_seed(seed)
            if not files[generation].exists():
                weights.export(model, latest, command)
                self.make_samples(run, latest, run.generations[generation], seed, files[generation])
            oldest = oldest_in_window(model, run.generations[: generation + 1])
            samples, total_loss = Samples(files[oldest : generation + 1]), 0.0
            for step in range(sum(steps[:generation]), sum(steps[: generation + 1])):
                share = min((step + 1) / min(WARM_UP, total_steps / 10), 1) * (1 - step / total_steps)
                for group in optimiser.param_groups:
                    group["lr"] = share * group["peak"]
                model.zero_grad()
                loss = model.loss(samples.batch(torch.randint(samples.count, (model.batch_size,))))
                torch.autograd.backward(loss)
                optimiser.step()
                muon.step(share * MUON_RATE)
                weights.clip(model)
                total_loss += loss.item() / model.batch_size
            state = (generation + 1, model.state_dict(), optimiser.state_dict(), muon.momenta)
            torch.save(state, work / "checkpoint.new")
            (work / "checkpoint.new").replace(checkpoint)
            for file in files[:oldest]:
                file.unlink(missing_ok=True)
            mean_loss = total_loss / steps[generation]
            logging.getLogger(run.name).info("generation %d of %d: loss %.4f", generation + 1, len(files), mean_loss)

    def make_samples(self, run: Run, weights_file: Path, count: int, seed: int, out: Path) -> None:
        flags = [f"--weights={weights_file}", f"--count={count}", f"--seed={seed}", f"--out={out}"]
        subprocess.run([self.lab, "samples", *flags, self.kind, *run.arguments], check=True)


def untrained(kind: str) -> Model:
    model = MODELS[kind]()
    if model.start is not None:
        weights.load(model, ROOT / model.start)
    return model


def oldest_in_window(model: Model, generations: list[int]) -> int:
    """The first of the generations that batches are still drawn from."""
    oldest, held, window = len(generations), 0, model.window(sum(generations))
    while oldest > 0 and held < window:
        oldest -= 1
        held += generations[oldest]
    return oldest


def build_lab() -> Path:
    subprocess.run(["cargo", "build", "--release", "--example=lab", "--target-dir=target"], cwd=ROOT, check=True)
    return ROOT / "target/release/examples/lab"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=MODELS)
    parser.add_argument("folder", type=Path, help="for the weights, and for what an interrupted run needs to go on")
    parser.add_argument("--length", type=float, default=1.0, help="how many times the usual schedule to train for")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--lab", type=Path, help="a `lab` program to use, in place of building one")
    options = parser.parse_args()
    if not 0 < options.length < math.inf:
        parser.error("--length must be positive")
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(name)s %(message)s")
    Trainer(options.kind, options.lab or build_lab(), options.folder, options.length, options.seed).train()


if __name__ == "__main__":
    main()
