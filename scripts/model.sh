#!/bin/sh
# Retrains the built-in model on the small problems in testdata/. Run it through `make model`.
set -eu

data=$(mktemp -d)
trap 'rm -rf "$data"' EXIT

for small in testdata/*/small; do
	domain=$(dirname "$small")
	./regpocl gen-data "$domain/domain.pddl" "$small" -o "$data/$(basename "$domain").csv"
done
./regpocl train "$data"/*.csv -o internal/learn/builtin.json
