# A suitable Python is found for you. To choose one: make PYTHON=/path/to/python
BIN := .venv/bin
PIP := $(BIN)/pip --quiet --disable-pip-version-check
# One thread for each worker, or NumPy's would compete for the cores.
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder
INSTALLED := .venv/installed
ESLINT := node_modules/.package-lock.json
SITE := _build/html/index.html
SOURCES := _config.yml _toc.yml \
	$(shell find chapters $(wildcard coursework/source coursework/*.py) benford_lib benford_book -type f ! -name '*.pyc' ! -path '*/.*')

.PHONY: book serve test test-all quick lab edit pdf lint benchmarks clean always
.DELETE_ON_ERROR:

book: $(SITE)
	@echo "Open $(abspath $(SITE)) in a browser."

serve: $(SITE)
	$(BIN)/benford-book serve _build/html

# All that needs no browser, nbval on every notebook, and one pass through each browser feature.
test: $(SITE)
	$(PYTEST) -m "not matrix"

# Then the browser features on every other page, their rarer failures, and nbval on the sources too.
test-all: test
	$(PYTEST) -m matrix tests chapters

# The everyday subset: no notebooks, no browser and no built book.
quick: $(INSTALLED)
	$(PYTEST) -m "not slow" --ignore tests/browser tests benford_lib benford_book README.md

# A student's own notebooks, in my-notebooks/, which Git ignores.
lab: $(INSTALLED)
	$(BIN)/benford-book lab

# The source, for authors.
edit: $(INSTALLED)
	$(PIP) install --editable ".[author]"
	$(BIN)/jupyter lab chapters

pdf: $(SITE)
	$(BIN)/benford-book pdf _build/html _build/benford-book.pdf --overwrite

lint: $(INSTALLED) $(ESLINT)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npx --no-install eslint .

benchmarks: $(SITE)
	$(PIP) install --editable ".[benchmarks]"
	$(BIN)/python -m benchmarks

clean:
	rm -rf _build

$(SITE): $(INSTALLED) $(SOURCES)
	rm -rf _build/html _build/.doctrees _build/jupyter_execute
	$(BIN)/jupyter-book build --warningiserror --keep-going .

$(ESLINT): package-lock.json
	npm ci --no-audit --no-fund

$(INSTALLED): always
	@sh scripts/prepare-venv.sh "$(PYTHON)"
