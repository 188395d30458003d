#!/bin/sh
set -eu

usage() {
	cat >&2 <<'EOF'
usage: experiment.sh SUITE OUT TIME_LIMIT NODE_LIMIT paper|best [SETS.tsv]

Repeats the experiment of Shekhar and Khemani. For each set (folder) of SUITE it
trains two models on the smallest third of the problems, then measures the four
base heuristics, the models and their tuned versions on all of them.
Run it again to carry on after an interruption.

  paper     the textbook search, six features, MW-Loc, greedy search
  best      our search, all features, each model's own search settings
  SETS.tsv  lines of: set, learner, base heuristic, second base heuristic

Environment, with the defaults:
  LEARNER=lr BASES='addr addr_w'        for a set that SETS.tsv does not list
  HEURISTICS='add add_w addr addr_w'    the unlearned columns
  BASE_FLAGS= GEN_FLAGS= TRAIN_FLAGS=   more flags for those, gen-data and train
  SEED=1 JOBS=1 REGPOCL=regpocl
  BENCH_FLAGS=                          such as '--every 4 --validator Validate'
EOF
	exit 36
}

fail() {
	echo "experiment.sh: $1" >&2
	exit 36
}

absolute() {
	case $1 in
	/*) printf '%s\n' "$1" ;;
	*) printf '%s\n' "$PWD/$1" ;;
	esac
}

[ $# = 5 ] || [ $# = 6 ] || usage
suite=$(absolute "$1") out=$2 time_limit=$3 node_limit=$4 setting=$5 table=$(absolute "${6:-/dev/null}")
[ -d "$suite" ] || fail "$1 is not a folder"
[ -r "$table" ] || fail "cannot read $table"
case $setting in
paper) pocl_flags='--plain --flaw MW-Loc' ranking=--greedy features=paper ;;
best) pocl_flags='' ranking='' features=all ;;
*) usage ;;
esac
: "${LEARNER:=lr}" "${BASES:=addr addr_w}" "${HEURISTICS:=add add_w addr addr_w}" "${SEED:=1}" "${JOBS:=1}"
: "${BASE_FLAGS=}" "${GEN_FLAGS=}" "${TRAIN_FLAGS=}" "${BENCH_FLAGS=}"
beside=$(dirname "$0")/../regpocl
if [ -x "$beside" ]; then
	: "${REGPOCL:=$beside}"
fi
found=$(command -v "${REGPOCL:=regpocl}") || fail "cannot find $REGPOCL; run 'make build' first"
REGPOCL=$(absolute "$found")

# Working in OUT keeps its path out of the configurations.
mkdir -p "$out"
cd "$out"
mkdir -p data/learned data/learned_w models/learned models/learned_w

# bench guards its own settings; this guards the models'.
training="$setting $time_limit $node_limit $LEARNER $BASES $SEED $GEN_FLAGS $TRAIN_FLAGS $(cksum <"$table")"
if [ -n "$(find models -name '*.json')" ] && [ "$(cat training-settings.txt)" != "$training" ]; then
	fail "$out holds models trained with other settings; choose another folder"
fi
printf '%s\n' "$training" >training-settings.txt

# sizes prints the size and the path of each problem among its arguments.
sizes() {
	for file; do
		case ${file##*/} in
		*domain* | '*.pddl') ;;
		*) printf '%d\t%s\n' "$(($(wc -c <"./$file")))" "$file" ;;
		esac
	done
}

# smallest_third prints those problems of a set. Like bench, it looks one level
# down if the folder has only a domain file.
smallest_third() (
	cd "$suite/$1"
	{ sizes *.pddl | grep . || { [ ! -e domain.pddl ] || sizes */*.pddl; }; } | LC_ALL=C sort -n |
		awk -F '\t' '{ name[NR] = $2 } END { for (i = 1; i <= NR / 3 || i == 1 && NR; i++) print name[i] }'
)

# learn makes one model. The flag variables are lists of words.
# shellcheck disable=SC2086
learn() {
	name=$1 learner=$2 base=$3 model=models/$4/$1.json data=data/$4/$1.csv
	[ ! -e "$model" ] || return 0
	[ -e "$suite/$name/domain.pddl" ] || fail "$name has no domain.pddl that its problems share"
	set --
	while IFS= read -r problem; do
		set -- "$@" "$suite/$name/$problem"
	done <<EOF
$(smallest_third "$name")
EOF
	echo "$name: training $learner on $# problems solved with $base" >&2
	"$REGPOCL" gen-data "$suite/$name/domain.pddl" "$@" -o "$data" --heuristic "$base" --features $features $pocl_flags \
		--time-limit "$time_limit" --node-limit "$node_limit" --seed "$SEED" $GEN_FLAGS
	"$REGPOCL" train "$data" -o "$model" --learner "$learner" --seed "$SEED" $TRAIN_FLAGS >"${model%.json}.txt"
}

: >trained-on.txt
for folder in "$suite"/*/; do
	name=$(basename "$folder")
	[ -n "$(smallest_third "$name")" ] || continue
	smallest_third "$name" | SET=$name awk '{ print ENVIRON["SET"] "/" $0 }' >>trained-on.txt
	choice=$(tr -d '\r' <"$table" | SET=$name awk -F '\t' '$1 == ENVIRON["SET"] { print $2, $3, $4; exit }')
	# shellcheck disable=SC2086
	set -- ${choice:-$LEARNER $BASES}
	[ $# = 3 ] || fail "$name needs a learner and two base heuristics, not: $*"
	learn "$name" "$1" "$2" learned
	learn "$name" "$1" "$3" learned_w
done

search="$pocl_flags $ranking --node-limit $node_limit"
set --
for heuristic in $HEURISTICS; do
	set -- "$@" --config "$heuristic=--heuristic $heuristic $search $BASE_FLAGS"
done
for column in learned learned_w; do
	set -- "$@" --config "$column=--model models/$column/{domain}.json --no-tune $search" \
		--config "$column-tuned=--model models/$column/{domain}.json --tune $search"
done
# shellcheck disable=SC2086
"$REGPOCL" bench "$suite" -o results --time-limit "$time_limit" --jobs "$JOBS" $BENCH_FLAGS "$@"
"$REGPOCL" report results --except trained-on.txt -o unseen --quiet >/dev/null
echo "Tables: $out/results/report.md, and $out/unseen/report.md without the problems in $out/trained-on.txt" >&2
