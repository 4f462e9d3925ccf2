PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
REFERENCE := $(or $(SLIPWATCH_REFERENCE_DATA),../shared/data)

.PHONY: demo test lint benchmark studies clean

demo: $(VENV)/.product
	$(BIN)/slipwatch demo

test: $(VENV)/.dev
	$(BIN)/pytest -n auto --maxprocesses 4

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

benchmark: $(VENV)/.dev .venv-pyrocko/.ready
	for name in okada fit; do $(BIN)/python benchmarks/$$name.py .venv-pyrocko/bin/python || exit; done
	for name in cycle scale correction detector gradiometry rupture; do $(BIN)/python benchmarks/$$name.py || exit; done

studies: $(VENV)/.dev
	for name in sources simulated_year jma_injection cascadia cascadia_null; do $(BIN)/python benchmarks/$$name.py || exit; done
	$(BIN)/python benchmarks/gradiometry_layout.py $(REFERENCE)/stations/mesonet.csv
	$(BIN)/slipwatch rupture experiments

clean:
	rm -rf $(VENV) .venv-pyrocko dist

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.product: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ $(VENV)/.product

# The peer is GPL and needs numpy<2, so it has an environment of its own.
.venv-pyrocko/.ready:
	$(PYTHON) -m venv .venv-pyrocko
	.venv-pyrocko/bin/python -m pip install --quiet 'numpy<2' pyrocko
	touch $@
