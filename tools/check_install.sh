#!/usr/bin/env bash
# Installs the committed project from a wheel, then from a git URL, and runs the demo outside the checkout.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
python3 -m venv env
env/bin/pip wheel --quiet --no-deps --wheel-dir dist "$checkout"
env/bin/pip install --quiet dist/*.whl
env/bin/slipwatch demo from-wheel
env/bin/pip install --quiet --force-reinstall --no-deps "git+file://$checkout"
env/bin/slipwatch demo from-git
