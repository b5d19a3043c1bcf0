# A private one-node Slurm for the tests, with all its files in one folder. Source this, and call start_slurm FOLDER.
slurm_daemons=()

start_slurm() {
  local folder=$1 host port
  host=$(hostname -s)
  port=$((20000 + RANDOM % 10000))
  mkdir -p "$folder/state" "$folder/spool"

  # The daemons listen on the address of the host's name, so that must be a loopback one.
  getent ahostsv4 "$host" >/dev/null || echo "127.0.0.1 $host" >> /etc/hosts
  if ! getent ahostsv4 "$host" | head -n 1 | grep -q '^127\.'; then
    echo "The name $host must resolve to 127.0.0.1." >&2
    return 1
  fi

  export SLURM_CONF=$folder/slurm.conf FUTURES_TEST_PARTITION=test
  cat > "$SLURM_CONF" <<CONF
ClusterName=futures
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$folder/munge.sock
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/ctld.pid
SlurmdPidFile=$folder/d.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
MailProg=/bin/true
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=test Nodes=ALL Default=YES State=UP
CONF
  /usr/sbin/mungekey -c -k "$folder/munge.key"
  /usr/sbin/munged -F --force --key-file="$folder/munge.key" --socket="$folder/munge.sock" \
    --pid-file="$folder/munge.pid" --seed-file="$folder/munge.seed" > "$folder/munged.log" 2>&1 &
  slurm_daemons+=($!)
  for _ in $(seq 50); do [ -S "$folder/munge.sock" ] || sleep 0.1; done
  /usr/sbin/slurmctld -D > "$folder/slurmctld.log" 2>&1 &
  slurm_daemons+=($!)
  /usr/sbin/slurmd -D > "$folder/slurmd.log" 2>&1 &
  slurm_daemons+=($!)

  for _ in $(seq 60); do
    [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ] && return 0
    sleep 1
  done
  tail -n 20 "$folder"/*.log >&2
  return 1
}

stop_slurm() {
  [ ${#slurm_daemons[@]} -eq 0 ] || { kill "${slurm_daemons[@]}" && wait "${slurm_daemons[@]}"; } 2>/dev/null || true
}
