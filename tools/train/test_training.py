"""Trains a tiny network of each kind, and checks Rust's outputs against PyTorch's.

With --store, it instead writes the samples that `cargo test` checks the built-in weights on.
"""

import argparse
import contextlib
import subprocess
import tempfile
from pathlib import Path
from unittest.mock import DEFAULT, patch

import torch
from safetensors.torch import load_file, save_file

import weights
from model import Model
from samples import Samples
from train import MODELS, ROOT, Trainer, untrained

# Each gives at least two generations.
LENGTHS = {"go": 0.001, "life": 0.0005, "life-quick": 0.005, "territory": 0.001, "score": 0.0005, "hex": 0.0025}
# The share of the loss that may be left is a half, but the convolutional networks would need minutes for that.
LOSS_LEFT = {"life": 0.96, "territory": 0.96, "score": 0.96}
BUILT_IN = {
    "go": "crates/go/src/model/weights/25.safetensors",
    "life": "crates/life/src/model/life.safetensors",
    "life-quick": "crates/life/src/model/quick/quick.safetensors",
    "territory": "crates/territory/src/guide/territory.safetensors",
    "score": "crates/territory/src/guide/score.safetensors",
    "hex": "crates/hex/src/model/hex.safetensors",
}


def compare_with_rust(trainer: Trainer, weights_file: Path, count: int, out: Path) -> Model:
    """Writes new samples to `out`, with PyTorch's outputs for them, and has Rust check those."""
    model = MODELS[trainer.kind]()
    weights.load(model, weights_file)
    trainer.make_samples(model.runs(1)[0], weights_file, count, 1, out)
    samples = Samples([out])
    outputs = model(samples.batch(torch.arange(samples.count))).detach()
    save_file({name: tensor.clone() for name, tensor in load_file(out).items()} | {"outputs": outputs}, out)
    subprocess.run([trainer.lab, "check", f"--weights={weights_file}", trainer.kind, out], check=True)
    return model


def test_training_lowers_the_loss(trainer: Trainer) -> None:
    trainer.train()
    first, out = MODELS[trainer.kind]().runs(1)[0], trainer.folder / "check.safetensors"
    trained = compare_with_rust(trainer, trainer.folder / f"{first.name}.safetensors", 300, out)
    samples = Samples([out])
    batch = samples.batch(torch.arange(samples.count))
    before, after = (model.loss(batch).item() / samples.count for model in (untrained(trainer.kind), trained))
    print(f"{trainer.kind}: the loss on new samples is {before:.3f} untrained and {after:.3f} trained")
    assert after < before * LOSS_LEFT.get(trainer.kind, 0.5)


def test_an_interrupted_run_gives_the_same_weights(lab: Path, folder: Path) -> None:
    whole, resumed = (Trainer("life-quick", lab, folder / name, 0.0005, 0) for name in ("whole", "resumed"))
    whole.train()
    # `clip` follows each step, and the tenth step is in the last generation.
    interrupt = patch("weights.clip", side_effect=[DEFAULT] * 9 + [KeyboardInterrupt], wraps=weights.clip)
    with interrupt, contextlib.suppress(KeyboardInterrupt):
        resumed.train()
    assert not (resumed.folder / "life-quick.safetensors").exists()
    resumed.train()
    expected, found = (load_file(trainer.folder / "life-quick.safetensors") for trainer in (whole, resumed))
    assert all(torch.equal(expected[name], found[name]) for name in expected)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lab", type=Path, help="the `lab` program")
    parser.add_argument("--store", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for kind, length in LENGTHS.items():
            trainer = Trainer(kind, options.lab, Path(folder, kind), length, 0)
            if options.store:
                compare_with_rust(trainer, ROOT / BUILT_IN[kind], 20, ROOT / f"crates/lab/tests/{kind}.safetensors")
            else:
                test_training_lowers_the_loss(trainer)
        if not options.store:
            test_an_interrupted_run_gives_the_same_weights(options.lab, Path(folder))


if __name__ == "__main__":
    main()
