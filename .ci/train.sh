#!/usr/bin/env bash
# Checks the training tools: trains a tiny network of each kind from nothing, compares Rust's outputs with PyTorch's,
# and mines a few Hex templates. EWS_PYTHON may name a Python that has torch, numpy, safetensors and mypy, and
# EWS_TEACHER a command for KataGo.
set -euo pipefail
cd "$(dirname "$0")/.."

python=${EWS_PYTHON:-target/torch/bin/python}
if [ -z "${EWS_PYTHON:-}" ] && ! [ -x target/torch/bin/mypy ]; then
  rm -rf target/torch
  if command -v micromamba >/dev/null; then
    micromamba create --yes --quiet --prefix "$PWD/target/torch" --channel conda-forge \
      python=3.12 pytorch-cpu numpy safetensors mypy
  else
    # On Linux this torch comes with CUDA, and is far larger.
    python3 -m venv target/torch
    target/torch/bin/pip install --quiet torch numpy safetensors mypy
  fi
fi

teacher=${EWS_TEACHER:-}
if [ -z "$teacher" ] && command -v micromamba >/dev/null; then
  [ -x target/katago/bin/katago ] ||
    micromamba create --yes --quiet --prefix "$PWD/target/katago" --channel conda-forge 'katago=1.16.4=cpu*'
  model=$(find target/katago -name 'g170-b6c96-*.bin.gz' -print -quit)
  teacher="target/katago/bin/katago gtp -model $model -config tools/train/teacher.cfg"
fi

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
"$python" -m mypy --strict --cache-dir target/mypy-train tools/train &
types=$!

# With the default members selected, the features are those of `cargo test`, and its build is reused.
cargo build --example lab
lab=target/debug/examples/lab
"$python" tools/train/test_training.py $lab
if [ -n "$teacher" ]; then
  "$python" tools/train/test_distil.py $lab "$teacher"
else
  echo "Distillation is not checked: it needs micromamba or EWS_TEACHER." >&2
fi

$lab templates "$folder" --rounds 2 --positions 20 --most 10
# The first line of a library is its header. The second round must add to the first.
(($(wc -l <"$folder/1.txt") > 1 && $(wc -l <"$folder/2.txt") > $(wc -l <"$folder/1.txt")))
wait $types
