"""Distils a tiny whole-board network from a real teacher, and checks Rust's outputs against PyTorch's.

With --store, it instead writes the samples that `cargo test` checks the built-in weights on.
"""

import argparse
import contextlib
import math
import shlex
import subprocess
import tempfile
from pathlib import Path
from unittest.mock import DEFAULT, patch

import torch
from safetensors.torch import load_file, save_file
from torch import Tensor

import distil
import lessons
import weights
from distil import Student
from lessons import Lesson, Samples
from network import Network, Shape
from train import ROOT

STUDENT = Student(Shape(3, 32), steps=60, rounds=0.02, seed=0)
BUILT_IN = {"network": Shape(8, 64), "quick": Shape(2, 32)}


@torch.no_grad()
def outputs(network: Network, samples: Samples) -> Tensor:
    """For each sample: the policy, the ownership, the margin and a win rate, each scaled to be a share of about 1."""
    boards, _ = samples.batch(torch.arange(samples.count), varied=False)
    found, side = network(boards), math.sqrt(samples.rows * samples.columns)
    board = torch.stack([found.margin / side / 4, found.win_rate(found.margin - side / 2)], 1)
    return torch.cat([found.policy.softmax(1), found.ownership.tanh() / 2, board], 1)


def compare_with_rust(lab: Path, shape: Shape, weights_file: Path, samples: Path, out: Path) -> Network:
    """Writes the samples to `out` with PyTorch's outputs for them, and has Rust check those."""
    network = Network(shape)
    weights.load(network, weights_file)
    columns = {name: tensor.clone() for name, tensor in load_file(samples).items()}
    save_file(columns | {"outputs": outputs(network, Samples(samples))}, out)
    subprocess.run([lab, "check", f"--weights={weights_file}", "network", out], check=True)
    return network


def test_training_lowers_the_loss(lab: Path, teacher: str, folder: Path) -> None:
    file, held_out = distil.distil(STUDENT, teacher, lab, folder, 2), lessons.held_out(STUDENT.rounds)[0]
    samples = held_out.path(folder / "samples")
    trained = compare_with_rust(lab, STUDENT.shape, file, samples, folder / "check.safetensors")
    before, after = (distil.total(distil.measure(it, Samples(samples))) for it in (Network(STUDENT.shape), trained))
    print(f"network: the loss on new samples is {before:.3f} untrained and {after:.3f} trained")
    assert after < 0.8 * before
    subprocess.run([lab, "duel", file, file, "--size=5x5", "--openings=1", "--milliseconds=1"], check=True)


def test_an_interrupted_run_gives_the_same_weights(folder: Path) -> None:
    student, samples = Student(Shape(1, 32), 4, 0, 0), [Samples(min((folder / "samples").glob("0.1-*")))]
    with patch("distil.STEPS_PER_CHECKPOINT", 2):
        whole = student.learn(samples, folder / "whole.pt")
        # `clip` follows each step.
        interrupt = patch("weights.clip", side_effect=[DEFAULT] * 2 + [KeyboardInterrupt], wraps=weights.clip)
        with interrupt, contextlib.suppress(KeyboardInterrupt):
            student.learn(samples, folder / "resumed.pt")
        resumed = student.learn(samples, folder / "resumed.pt")
    assert all(torch.equal(one, other) for one, other in zip(whole.parameters(), resumed.parameters(), strict=True))


def store(lab: Path, teacher: str, folder: Path) -> None:
    lesson = Lesson("stored", 7, 6, 7 * 6 * 24)
    lesson.take(lab, shlex.split(teacher), folder)
    for name, shape in BUILT_IN.items():
        file, out = ROOT / f"crates/go/src/network/{name}.safetensors", ROOT / f"crates/lab/tests/{name}.safetensors"
        compare_with_rust(lab, shape, file, lesson.path(folder), out)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lab", type=Path, help="the `lab` program")
    parser.add_argument("teacher", help="the teacher's command")
    parser.add_argument("--store", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if options.store:
            store(options.lab, options.teacher, Path(folder))
        else:
            test_training_lowers_the_loss(options.lab, options.teacher, Path(folder))
            test_an_interrupted_run_gives_the_same_weights(Path(folder))


if __name__ == "__main__":
    main()
