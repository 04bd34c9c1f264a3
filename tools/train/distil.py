"""Trains the whole-board network for Go from nothing, on the opinions of a teacher that speaks GTP."""

import argparse
import logging
import math
import shlex
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor, special
from torch.nn import functional

import lessons
import weights
from lessons import Samples, Targets
from muon import Muon
from network import FAST, Boards, Network, Outputs, Shape
from train import build_lab

# Chosen in short runs. More weight on the win rate or the margin made every loss worse, their own too.
LOSS_WEIGHTS = {"policy": 1.0, "win rate": 0.8, "margin": 0.12, "ownership": 10.0}
# A step takes this many batches, each from one board and of about this many points.
BATCHES = 3
BATCH_POINTS = 5000
# Peak learning rates, for the convolutions and for the rest.
MUON_RATE = 0.012
ADAM_RATE = 0.002
WEIGHT_DECAY = 0.05
WARM_UP = 60
# The share of the run, at its end, over which the rate falls to zero.
COOL_DOWN = 0.7
STEPS_PER_CHECKPOINT = 500
# The mover may not play on a stone, on the ko point or into suicide.
ILLEGAL_PLANES = [1, 8, 13, 20]


def losses(outputs: Outputs, boards: Boards, targets: Targets) -> dict[str, Tensor]:
    """Means over the batch. All but the margin's are KL divergences, in nats."""
    side = math.sqrt(targets.ownership.shape[1])
    is_illegal = functional.pad(boards.planes[:, ILLEGAL_PLANES].flatten(2).amax(1), (0, 1)) > 0
    policy = outputs.policy.masked_fill(is_illegal, -30.0).log_softmax(1)
    win_rate = outputs.win_rate(targets.needed).clamp(1e-5, 1 - 1e-5)
    return {
        "policy": -(targets.policy * policy + special.entr(targets.policy)).sum(1).mean(),
        "win rate": divergence(win_rate.logit(), targets.win_rate),
        "margin": functional.huber_loss(outputs.margin * 3 / side, targets.margin * 3 / side, delta=0.5),
        "ownership": divergence(2 * outputs.ownership, targets.ownership),
    }


def divergence(logits: Tensor, chance: Tensor) -> Tensor:
    chance = chance.clamp(0, 1)
    entropy: Tensor = special.entr(chance) + special.entr(1 - chance)
    return functional.binary_cross_entropy_with_logits(logits, chance) - entropy.mean()


def total(parts: dict[str, Tensor]) -> Tensor:
    return torch.stack([LOSS_WEIGHTS[name] * loss for name, loss in parts.items()]).sum()


@torch.no_grad()
def measure(network: Network, samples: Samples) -> dict[str, Tensor]:
    measured = []
    for chosen in torch.split(torch.arange(samples.count), BATCH_POINTS // (samples.rows * samples.columns)):
        boards, targets = samples.batch(chosen, varied=False)
        means = losses(network(boards, FAST), boards, targets)
        measured.append({name: loss * len(chosen) for name, loss in means.items()})
    return {name: torch.stack([batch[name] for batch in measured]).sum() / samples.count for name in LOSS_WEIGHTS}


@dataclass(frozen=True)
class Student:
    shape: Shape
    steps: int
    rounds: float
    seed: int

    def learn(self, samples: list[Samples], checkpoint: Path) -> Network:
        """An interrupted run goes on from its checkpoint."""
        torch.manual_seed(self.seed)
        network = Network(self.shape)
        wide = [weight for weight in network.parameters() if weight.dim() == 4]
        others = [weight for weight in network.parameters() if weight.dim() != 4]
        muon = Muon(wide, WEIGHT_DECAY)
        adam = torch.optim.AdamW(others, betas=(0.9, 0.99), weight_decay=WEIGHT_DECAY, fused=True)
        done = 0
        if checkpoint.exists():
            done, network_state, muon.momenta, adam_state = torch.load(checkpoint)
            network.load_state_dict(network_state)
            adam.load_state_dict(adam_state)
        shares = torch.tensor([float(lesson.count * lesson.rows * lesson.columns) for lesson in samples])
        for first in range(done, self.steps, STEPS_PER_CHECKPOINT):
            torch.manual_seed(self.seed * self.steps + first)
            last, total_loss = min(first + STEPS_PER_CHECKPOINT, self.steps), 0.0
            for step in range(first, last):
                network.zero_grad()
                for lesson in torch.multinomial(shares, BATCHES, replacement=True).tolist():
                    total_loss += add_gradients(network, samples[lesson]) / BATCHES
                torch.nn.utils.clip_grad_norm_(network.parameters(), 10.0)
                share = min((step + 1) / WARM_UP, (1 - step / self.steps) / COOL_DOWN, 1)
                adam.param_groups[0]["lr"] = share * ADAM_RATE
                adam.step()
                muon.step(share * MUON_RATE)
                weights.clip(network)
            torch.save((last, network.state_dict(), muon.momenta, adam.state_dict()), checkpoint.with_suffix(".new"))
            checkpoint.with_suffix(".new").replace(checkpoint)
            logging.getLogger(str(self.shape)).info("step %d: loss %.4f", last, total_loss / (last - first))
        return network


def add_gradients(network: Network, samples: Samples) -> float:
    cells = samples.rows * samples.columns
    boards, targets = samples.batch(torch.randint(samples.count, (BATCH_POINTS // cells,)), varied=True)
    loss = total(losses(network(boards, FAST), boards, targets))
    # A large board's batch has fewer samples, so its gradient is noisier and counts for less.
    torch.autograd.backward(loss * min(9 / math.sqrt(cells), 1) ** 0.5)
    return loss.item()


def distil(student: Student, teacher: str, lab: Path, folder: Path, threads: int) -> Path:
    """Makes what samples the folder lacks, trains on them, and returns the file of weights."""
    plan, held_out = lessons.plan(student.rounds), lessons.held_out(student.rounds)
    lessons.take_all(held_out + plan, lab, shlex.split(teacher), folder / "samples", threads)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    name = f"{student.shape}-steps{student.steps}-rounds{student.rounds:g}-seed{student.seed}"
    network = student.learn([Samples(lesson.path(folder / "samples")) for lesson in plan], folder / f"{name}.pt")
    for lesson in held_out:
        measured = measure(network, Samples(lesson.path(folder / "samples")))
        report = ", ".join(f"{name} {loss:.4f}" for name, loss in measured.items())
        logging.getLogger(str(student.shape)).info("%s: %.4f (%s)", lesson.name, total(measured), report)
    flags = f"--shape {student.shape} --steps {student.steps} --rounds {student.rounds:g} --seed {student.seed}"
    command = f"python tools/train/distil.py FOLDER --teacher {shlex.quote(teacher)} {flags}"
    weights.export(network, folder / f"{name}.safetensors", command)
    return folder / f"{name}.safetensors"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the samples, the weights, and what an interrupted run needs")
    parser.add_argument("--teacher", required=True, help="a command that speaks GTP, with KataGo's kata-raw-nn")
    parser.add_argument("--shape", type=Shape.parse, default="8x64", help="BLOCKSxCHANNELS")
    parser.add_argument("--steps", type=int, default=16_000)
    parser.add_argument("--rounds", type=float, default=24, help="of samples, each with about 4.6 million points")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--teachers", type=int, default=1, help="how many to run at once")
    parser.add_argument("--lab", type=Path, help="a `lab` program to use, in place of building one")
    options = parser.parse_args()
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(name)s %(message)s")
    student = Student(options.shape, options.steps, options.rounds, options.seed)
    print(distil(student, options.teacher, options.lab or build_lab(), options.folder, options.teachers))


if __name__ == "__main__":
    main()
