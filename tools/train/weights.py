"""The file of weights: 16-bit integers in safetensors, with each tensor's scale and the command in its metadata."""

from pathlib import Path

import torch
from safetensors.torch import load_file, save_file

from model import Exportable

LARGEST = torch.iinfo(torch.int16).max


def clip(model: Exportable) -> None:
    """Keeps each weight within what the file can hold."""
    for name, parameter in model.named_parameters():
        parameter.data.clamp_(-LARGEST / model.scale(name), LARGEST / model.scale(name))


def export(model: Exportable, path: Path, command: str) -> None:
    tensors = {name: (weight * model.scale(name)).round().short() for name, weight in model.state_dict().items()}
    save_file(tensors, path, {"command": command} | {f"{name}.scale": str(model.scale(name)) for name in tensors})


def load(model: Exportable, path: Path) -> None:
    model.load_state_dict({name: weight / model.scale(name) for name, weight in load_file(path).items()})
