PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint benchmark clean

demo: $(VENV)/.product
	$(BIN)/slipwatch demo

test: $(VENV)/.dev
	$(BIN)/pytest -n auto --maxprocesses 4

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

benchmark: $(VENV)/.product .venv-pyrocko/.ready
	$(BIN)/python benchmarks/okada.py .venv-pyrocko/bin/python
	$(BIN)/python benchmarks/cycle.py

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
