#!/bin/sh
# Runs one shard of `regpocl bench` or `regpocl gen-data` in each task of a Slurm job array:
#
#   sbatch --array=1-8 scripts/slurm.sh bench ipc -o results --time-limit 30m
#   sbatch --array=1-8 scripts/slurm.sh gen-data domain.pddl problems -o data.csv
#
# The shards of bench share its results folder. Those of gen-data write
# data-1.csv, data-2.csv and so on, which `regpocl train` reads together.
#
# SHARDS   the number of shards, to repeat only some: SHARDS=8 sbatch --array=3,5 ...
# REGPOCL  the program (default: ./regpocl, or else the one on the PATH)
#
#SBATCH --job-name=regpocl
#SBATCH --output=regpocl-%A-%a.log
set -eu

fail() {
	echo "slurm.sh: $1" >&2
	exit 36
}

shard=${SLURM_ARRAY_TASK_ID:-} shards=${SHARDS:-${SLURM_ARRAY_TASK_COUNT:-}}
[ -n "$shard" ] || fail "submit this script with sbatch --array=1-N"
if [ -z "${SHARDS:-}" ] && [ "$SLURM_ARRAY_TASK_MAX" != "$shards" ] || [ "$shard" -lt 1 ]; then
	fail "number the array 1-N, or set SHARDS=N to run some of N shards"
fi
if [ -x ./regpocl ]; then
	: "${REGPOCL:=./regpocl}"
fi

# numbered turns data.csv into data-3.csv.
numbered() {
	case ${1##*/} in
	*.*) printf '%s\n' "${1%.*}-$shard.${1##*.}" ;;
	*) printf '%s\n' "$1-$shard" ;;
	esac
}

case ${1:-} in
bench) ;;
gen-data)
	previous=
	for word; do
		shift
		case $previous,$word in
		-o,* | --output,* | *,--output=* | *,-o?*) set -- "$@" "$(numbered "$word")" ;;
		*) set -- "$@" "$word" ;;
		esac
		previous=$word
	done
	;;
*) fail "the first argument must be bench or gen-data" ;;
esac

# Where Slurm does not bind a job to its cores, Go would use the whole node.
export GOMAXPROCS="${SLURM_CPUS_PER_TASK:-1}"
exec "${REGPOCL:-regpocl}" "$@" --shard "$shard/$shards"
