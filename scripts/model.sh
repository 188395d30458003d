#!/bin/sh
# Retrains the built-in model on the small problems in testdata/. Run it through `make model`.
set -eu

data=$(mktemp -d)
trap 'rm -rf "$data"' EXIT

for small in testdata/*/small; do
	domain=$(dirname "$small")
	./regpocl gen-data "$domain/domain.pddl" "$small" --lazy -o "$data/$(basename "$domain").csv"
done
# CFS would take relax, which fits better than ff and searches worse.
./regpocl train "$data"/*.csv -o internal/learn/builtin.json --features ff,usable_w,add_w --select none --non-negative
