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

# numbered turns data.csv into data-3.csv. A stream stays as it is.
numbered() {
	if [ "$1" = - ] || { [ -e "$1" ] && [ ! -f "$1" ]; }; then
		printf '%s\n' "$1"
		return
	fi
	case $1,${1##*/} in
	/dev/stdout,* | /dev/stderr,* | /dev/fd/*) printf '%s\n' "$1" ;;
	"$1",?*.*) printf '%s\n' "${1%.*}-$shard.${1##*.}" ;;
	*) printf '%s\n' "$1-$shard" ;;
	esac
}

command=${1:-}
[ "$command" = bench ] || [ "$command" = gen-data ] || fail "the first argument must be bench or gen-data"

# Rebuild the arguments with --shard as the last flag, and gen-data's outputs numbered.
next=flag
for word; do
	shift
	case $next,$command,$word in
	path,*) ;;
	output,*) word=$(numbered "$word") next=flag ;;
	*,"$command",--)
		set -- "$@" --shard "$shard/$shards"
		next=path
		;;
	flag,gen-data,--output) next=output ;;
	flag,gen-data,--output=*) word=--output=$(numbered "${word#*=}") ;;
	flag,gen-data,-*o*)
		# -o may follow the switches -q and -v in one word, and its file may follow too.
		switches=${word%%o*} file=${word#*o}
		case $switches,$file in
		-*[!qv]*,"$file") ;;
		"$switches",) next=output ;;
		*) word=${switches}o=$(numbered "${file#=}") ;;
		esac
		;;
	esac
	set -- "$@" "$word"
done
[ "$next" = path ] || set -- "$@" --shard "$shard/$shards"

# Where Slurm does not bind a job to its cores, Go would use the whole node.
export GOMAXPROCS="${SLURM_CPUS_PER_TASK:-1}"
exec "${REGPOCL:-regpocl}" "$@"
