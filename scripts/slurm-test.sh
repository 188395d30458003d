#!/bin/sh
# Starts a one-node Slurm on 127.0.0.1, and checks that job arrays of bench and
# gen-data give the rows of a single run. Needs Debian's slurm-wlm, root, and ./regpocl.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
suite=$root/internal/bench/testdata/suite
export REGPOCL="$root/regpocl"
for tool in slurmctld slurmd sbatch; do
	command -v $tool >/dev/null || { echo "$tool is missing: apt-get install slurm-wlm" >&2; exit 1; }
done

work=$(mktemp -d)
daemons=
clean_up() {
	status=$?
	[ $status = 0 ] || tail -n 20 "$work"/*.log
	# shellcheck disable=SC2086 # a list of process ids
	[ -z "$daemons" ] || kill $daemons 2>/dev/null || true
	wait
	rm -rf "$work"
}
trap clean_up EXIT
trap 'exit 130' INT TERM
cd "$work"
mkdir state spool

export SLURM_CONF="$work/slurm.conf"
cat >slurm.conf <<EOF
ClusterName=regpocl
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=node Default=YES State=UP
EOF
slurmctld -D >slurmctld.log 2>&1 &
daemons=$!
slurmd -D -N node >slurmd.log 2>&1 &
daemons="$daemons $!"
tries=0
until [ "$(sinfo --noheader --format %T 2>/dev/null)" = idle ]; do
	[ $((tries += 1)) -le 30 ] || { echo "Slurm did not start" >&2; exit 1; }
	sleep 1
done

array() { timeout 300 sbatch --wait --array=1-3 "$root/scripts/slurm.sh" "$@"; }
same() {
	[ "$(wc -l <single.rows)" -gt 1 ]
	diff single.rows array.rows
	echo "ok: $1 in 3 shards gives the $(wc -l <single.rows) lines of a single run"
}

set -- bench "$suite" --config default= --config add='--heuristic add'
"$REGPOCL" "$@" -o single --quiet >/dev/null
array "$@" -o array
for run in single array; do
	cut -d, -f1-11 $run/runs.csv >$run.rows # all but time and memory
done
grep -q ,solved, array.rows
same bench

set -- gen-data "$suite/lamps/domain.pddl" "$suite/lamps" --seed 1
"$REGPOCL" "$@" -o single.csv --quiet
array "$@" -o array.csv
sort single.csv >single.rows
{ head -n 1 array-1.csv && tail -q -n +2 array-?.csv; } | sort >array.rows
same gen-data
