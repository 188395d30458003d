VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unknown)

# The linter is installed once for each version, outside go.mod.
LINT_VERSION := v2.15.0
LINT_DIR := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/regpocl/golangci-lint-$(LINT_VERSION)
LINT := $(LINT_DIR)/golangci-lint

PYTHON ?= python3

# packages lists the packages under $(2) that have a Go file matching $(1).
packages = $(sort $(dir $(shell grep -rlE --include='*.go' '$(1)' $(2))))
CONCURRENT := ^[[:space:]]*go |halt\.Go|"sync|/errgroup"
BROWSER := ^//go:build.* browser

.PHONY: build test lint race python bench browser-test slurm-test model dist clean

build: ## ./regpocl, statically linked
	CGO_ENABLED=0 go build -ldflags '-X main.version=$(VERSION)' -o regpocl ./cmd/regpocl

test:
	go test ./...

lint: $(LINT) ## gofmt, go vet and golangci-lint, on tests too
	@files=$$(gofmt -l .) && [ -z "$$files" ] || { echo "gofmt would change:" $$files; exit 1; }
	go vet -tags browser ./...
	$(LINT) run

$(LINT):
	GOBIN=$(LINT_DIR) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

race: ## the race detector on the packages that use goroutines
	go test -race $(call packages,$(CONCURRENT),./internal) .
	go test -race ./cmd/regpocl -run 'TestScripts/^(solve|learning)$$'

python: build ## lint, type-check and test the unified-planning engine
	cd python && $(PYTHON) -m black --check --diff --quiet . && $(PYTHON) -m flake8 && $(PYTHON) -m mypy
	cd python && REGPOCL='$(CURDIR)/regpocl' $(PYTHON) -m unittest --verbose

bench: ## Go benchmarks; `regpocl bench` runs suites of problems
	go test -run '^$$' -bench . -benchmem ./...

browser-test: ## the HTML pages in headless Chromium
	go test -tags browser $(call packages,$(BROWSER),./cmd ./internal)

slurm-test: build ## the job-array script on a one-node Slurm of its own; needs slurm-wlm and root
	sh scripts/slurm-test.sh

model: build ## retrain the built-in model
	sh scripts/model.sh

dist: ## release archives and their checksums in dist/
	sh scripts/dist.sh $(VERSION)

clean:
	rm -rf regpocl dist
