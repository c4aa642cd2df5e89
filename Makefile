PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test test-quick test-lowest test-install lint figures docs

demo: $(VENV)/installed
	mkdir -p out
	$(BIN)/boxjoint example cf1 > out/cf1.toml
	$(BIN)/boxjoint run out/cf1.toml --out out/cf1

test: $(VENV)/installed
	$(BIN)/python -m pytest -q -n auto --maxprocesses 4

test-quick: $(VENV)/installed
	$(BIN)/python -m pytest -q -n auto --maxprocesses 4 -m "not slow"

test-lowest: $(VENV)/installed
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/python -m venv --clear build/lowest
	$(BIN)/uv pip install --quiet --python build/lowest --resolution lowest-direct --editable ".[sweep]"
	$(BIN)/uv pip install --quiet --python build/lowest docstring-parser eqsig hypothesis pandas pytest pytest-xdist "setuptools>=70.1"
	build/lowest/bin/python -m pytest -q -n auto --maxprocesses 4

# Installs the wheel, and the last commit by its git URL, and runs CF1 with each in another folder.
test-install:
	folder=$$(mktemp -d) && trap 'rm -rf "$$folder"' EXIT && cd "$$folder" && git clone --quiet "$(CURDIR)" clone && \
	$(PYTHON) -m pip wheel --quiet --no-deps ./clone && rm -rf clone && \
	for source in ./boxjoint-*.whl "git+file://$(CURDIR)"; do \
		$(PYTHON) -m venv --clear env && env/bin/python -m pip install --quiet "$$source" && \
		env/bin/boxjoint example cf1 > cf1.toml && env/bin/python -m boxjoint run cf1.toml --out out || exit 1; \
	done

# mypy and import-linter cannot follow setuptools' package-dir, so they see the checkout through links.
lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	folder=$$(mktemp -d) && trap 'rm -rf "$$folder"' EXIT && mkdir "$$folder/boxjoint" && cd "$$folder" && \
	ln -s "$(CURDIR)"/plugin/_root/*.py "$(CURDIR)/springs" "$(CURDIR)/frames" "$(CURDIR)/plugin" boxjoint && \
	ln -s "$(CURDIR)/pyproject.toml" . && "$(abspath $(BIN))/lint-imports" --no-cache && \
	"$(abspath $(BIN))/mypy" --cache-dir "$(CURDIR)/.mypy_cache" -p boxjoint

figures: $(VENV)/installed
	$(BIN)/python docs/make_figures.py
	$(BIN)/boxjoint validate --solid --out out/validation --docs docs/validation.md

# Builds the manual as a site, which opens at build/docs/index.html. Any warning fails it.
docs: $(VENV)/installed
	rm -rf build/docs build/doctrees
	$(BIN)/python -m sphinx --quiet --fail-on-warning --doctree-dir build/doctrees docs build/docs

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
