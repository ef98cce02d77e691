#!/usr/bin/env bash
# Run a command beside a real one-node Slurm, in a network namespace that has only loopback. Needs root on Debian.
set -euo pipefail

# Snakemake's job steps drop SLURM_CONF, so the configuration has to be at the default path.
conf=/etc/slurm/slurm.conf

refuse() {
    echo "error: $1" >&2
    exit 2
}

for found in "$conf" /etc/slurm-llnl/slurm.conf /run/slurm/conf/slurm.conf; do
    if [[ -e $found || -L $found ]]; then refuse "$found: this machine has a Slurm configuration. Use another."; fi
done
[[ -z ${SLURM_CONF:-}${SLURM_CONF_SERVER:-} ]] || refuse "the environment names a Slurm configuration. Use another machine."
[[ $EUID == 0 ]] || refuse "starting Slurm needs root. Use a container or a virtual machine."

if ! hash slurmctld slurmd sbatch munged ip 2>/dev/null; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
        slurmctld slurmd slurm-client munge iproute2 >/dev/null
fi

lab=$(mktemp -d)
namespace=seaworth-$$
host=$(hostname -s)
inside=(nsenter "--net=/run/netns/$namespace")

# The namespace is this script's own, so whatever is in it was started here.
end_processes() {
    ip netns pids "$namespace" | xargs -r kill "-$1" 2>/dev/null
    for _ in {1..50}; do
        [[ -n $(ip netns pids "$namespace") ]] || return 0
        sleep 0.1
    done
    return 1
}

stop() {
    local status=$?
    set +e
    ((status == 0)) || tail -n 15 "$lab"/*.log >&2
    if [[ -e /run/netns/$namespace ]]; then
        end_processes TERM || end_processes KILL
        ip netns del "$namespace"
    fi
    [[ $(readlink "$conf") != "$lab/slurm.conf" ]] || rm "$conf"
    rm -rf "$lab"
}
trap stop EXIT
trap 'exit 130' INT TERM HUP

chmod 755 "$lab"
mkdir "$lab/state" "$lab/spool"
cat >"$lab/slurm.conf" <<END
ClusterName=seaworth
SlurmctldHost=$host(127.0.0.1)
NodeName=$host NodeAddr=127.0.0.1 CPUs=4 RealMemory=16000
PartitionName=main Nodes=ALL Default=YES MaxTime=INFINITE State=UP
PartitionName=other Nodes=ALL MaxTime=INFINITE State=UP
PartitionName=gated Nodes=ALL MaxTime=INFINITE State=DOWN
SlurmdParameters=config_overrides
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny

SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$lab/munge.socket

StateSaveLocation=$lab/state
SlurmdSpoolDir=$lab/spool
SlurmctldPidFile=$lab/slurmctld.pid
SlurmctldLogFile=$lab/slurmctld.log
SlurmdPidFile=$lab/slurmd.pid
SlurmdLogFile=$lab/slurmd.log

SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
SchedulerParameters=batch_sched_delay=0
MinJobAge=3600
ReturnToService=2
KillWait=5

ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
END
mkdir -p "${conf%/*}"
ln -s "$lab/slurm.conf" "$conf"

ip netns add "$namespace"
ip -n "$namespace" link set lo up
ip -n "$namespace" addr add 127.0.0.2/8 dev lo # Slurm resolves no name while 127.0.0.1 is the only address

mungekey --create --keyfile "$lab/munge.key"
"${inside[@]}" munged --key-file="$lab/munge.key" --socket="$lab/munge.socket" --pid-file="$lab/munged.pid" \
    --log-file="$lab/munged.log" --seed-file="$lab/munge.seed"
"${inside[@]}" slurmctld
"${inside[@]}" slurmd
"${inside[@]}" timeout -k 5 60 srun --quiet --mem=10 true

# In the background, so that a signal is handled at once.
SEAWORTH_TEST_SLURM=$lab "${inside[@]}" "$@" &
wait $!
