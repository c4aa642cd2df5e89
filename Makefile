PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test test-lowest lint figures

demo: $(VENV)/installed
	mkdir -p out
	$(BIN)/boxjoint example cf1 > out/cf1.toml
	$(BIN)/boxjoint run out/cf1.toml --out out/cf1

test: $(VENV)/installed
	$(BIN)/python -m pytest -q -n auto --maxprocesses 4

test-lowest: $(VENV)/installed
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/python -m venv --clear build/lowest
	$(BIN)/uv pip install --quiet --python build/lowest --resolution lowest-direct --editable ".[sweep]"
	$(BIN)/uv pip install --quiet --python build/lowest hypothesis pytest pytest-xdist
	build/lowest/bin/python -m pytest -q -n auto --maxprocesses 4

# mypy cannot follow setuptools' package-dir, so it sees the checkout through a link named boxjoint.
lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	folder=$$(mktemp -d) && trap 'rm -rf "$$folder"' EXIT && ln -s "$(CURDIR)" "$$folder/boxjoint" && cd "$$folder" && \
	"$(abspath $(BIN))/mypy" --config-file boxjoint/pyproject.toml --cache-dir "$(CURDIR)/.mypy_cache" \
		-p boxjoint.springs -p boxjoint.frames -p boxjoint.plugin

figures: $(VENV)/installed
	$(BIN)/python docs/make_figures.py
	$(BIN)/boxjoint validate --solid --out out/validation --docs docs/validation.md

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
