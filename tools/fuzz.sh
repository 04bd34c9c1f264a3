#!/usr/bin/env bash
# Fuzzes one reader with libFuzzer, on stable Rust. It needs a C++ compiler and Python.
set -euo pipefail
cd "$(dirname "$0")/.."
usage="usage: tools/fuzz.sh gtp|sgf|checkpoint|certificate SECONDS [flags of libFuzzer]"
target=${1:?$usage}
seconds=${2:?$usage}
corpus=target/corpus/$target

case $target in
  gtp) seeds=(tests/sessions/* gtp-tests/{everyday,htp,protocol}.tst) ;;
  sgf) seeds=(sgf-samples/* gtp-tests/sgf/*) ;;
  checkpoint) seeds=(tests/formats/checkpoint-*) ;;
  certificate) seeds=(tests/formats/certificate-1-{go,go-6x6,hex}) ;;
  *) echo "$usage" >&2 && exit 2 ;;
esac
mkdir -p "$corpus"
cp "${seeds[@]}" tests/finds/"$target"-* "$corpus"
if [ "$target" = certificate ]; then
  # A change to the compressed bytes would never get past the checksum.
  inflate='import sys, zlib; sys.stdout.buffer.write(zlib.decompress(sys.stdin.buffer.read()[17:-8], -15))'
  for seed in "${seeds[@]}"; do
    python3 -c "$inflate" <"$seed" >"$corpus/${seed##*/}-body"
  done
fi

# With a --target, the flags spare the build scripts.
host=$(rustc --print host-tuple)
coverage=(level=3 inline-8bit-counters pc-table trace-compares)
RUSTFLAGS="-Cpasses=sancov-module ${coverage[*]/#/-Cllvm-args=-sanitizer-coverage-}" \
  cargo build --profile fuzz --package ews-fuzz --example fuzz --target "$host"
EWS_TARGET=$target exec "target/$host/fuzz/examples/fuzz" "$corpus" \
  -max_total_time="$seconds" -timeout=20 -max_len=32768 -artifact_prefix="tests/finds/$target-" "${@:3}"
