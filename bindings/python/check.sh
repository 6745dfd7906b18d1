#!/bin/sh
# Builds the wheel, installs it in a fresh environment, and tests and lints it there.
# Arguments go to `maturin build`: give --release to test the wheel that is shipped.
set -eu
# A relative CARGO_TARGET_DIR is meant from where the script is called.
case ${CARGO_TARGET_DIR:-/} in /*) ;; *) export CARGO_TARGET_DIR="$PWD/$CARGO_TARGET_DIR" ;; esac
cd "$(dirname "$0")"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"${PYTHON:-python3}" -m venv "$work/venv"
PATH="$work/venv/bin:$PATH"
export PYTHONDONTWRITEBYTECODE=1
pip install --quiet --disable-pip-version-check --no-compile --requirement requirements-dev.txt

cargo fmt --check
cargo clippy --locked -- --deny warnings
maturin build --locked --out "$work/wheels" "$@"
pip install --quiet --disable-pip-version-check --no-index "$work"/wheels/cime-*-abi3-*.whl

pytest -p no:cacheprovider
ruff check --no-cache
ruff format --check --no-cache
mypy --cache-dir "$work/mypy"
# Holds the stubs against the module that was built.
(cd "$work" && python -m mypy.stubtest cime._native)
