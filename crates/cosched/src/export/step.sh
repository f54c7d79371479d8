#!/bin/bash
# One task of an exported schedule, as a step of the job.
# shellcheck disable=SC2034,SC2154  # The parts of the script share their variables.

# Prints the seconds since a moment in milliseconds. They are above zero, as a workload's times must be.
seconds_since() {
    local elapsed=$(($(date +%s%3N) - $1))
    [ "$elapsed" -gt 0 ] || elapsed=1
    printf '%d.%03d' $((elapsed / 1000)) $((elapsed % 1000))
}

# Sets `options` for a step on this count of processors, which are the listed ones if they are nodes.
step_options() {
    local count=$1 list=$2 ranks=1 cpus gres=none
    if [ "$processor" = node ]; then
        # A step names its nodes, because --exclusive on a step would only keep CPUs apart.
        options=(--nodelist="$list" --nodes="$count" --ntasks=$((count * ranks_per_node)))
        options+=(--ntasks-per-node="$ranks_per_node")
    else
        [ "${mpi:-none}" = none ] || ranks=$count
        cpus=$((count / ranks))
        [ "$processor" = core ] || gres=gpu:$count cpus=$((cpus * ${SLURM_CPUS_PER_TASK:-1}))
        # Without --exact, --gres and --mem=0, the first step would take the whole job and the others would wait.
        options=(--nodes=1 --ntasks="$ranks" --cpus-per-task="$cpus" --threads-per-core=1 --exact --gres="$gres" --mem=0)
        if [ "$processor" = core ] || [ -z "${OMP_NUM_THREADS:-}" ]; then export OMP_NUM_THREADS=$cpus; fi
    fi
    [ -z "$mpi" ] || options+=(--mpi="$mpi")
}

# Runs the task with this number on the listed processors, and adds its row to times.csv.
run() {
    local number=$1 log began status seconds state=COMPLETED guarded
    local name=${names[number]} count=${counts[number]}
    trap 'stopped=143' TERM
    step_options "$count" "$2"
    log=$(new_log "$number")
    # A program may exit with 0 when the time limit ends it. The shell around it then fails in its place.
    printf -v guarded "trap 'exit 143' TERM; trap : USR1 USR2; bash -c %q; exit" "${commands[number]}"
    began=$(date +%s%3N)
    COSCHED_TASK=$name COSCHED_PROCS=$count srun --export=ALL "${options[@]}" --kill-on-bad-exit=1 \
        bash -c "$guarded" </dev/null >"$log" 2>&1
    status=$?
    [ "$status" -eq 0 ] || state=FAILED
    [ -z "$stopped" ] || state=CANCELLED
    # From here on, the end of the job must not cost the row.
    trap '' TERM
    seconds=$(seconds_since "$began")
    # printf writes line by line, and a name may have several. dd makes it one write, so that rows never mix.
    printf '%s,%d,%s,%d,%s\n' "${cells[number]}" "$count" "$seconds" "${packs[number]}" "$state" |
        dd obs=1M status=none >>"$times"
    case $state in
    COMPLETED) printf 'cosched: task %q: predicted %s s, measured %s s\n' "$name" "${predictions[number]}" "$seconds" ;;
    FAILED) printf 'cosched: task %q failed with status %d: see %s\n' "$name" "$status" "$log" >&2 ;;
    esac
}

# Says where the cluster's settings defeat what the schedule means.
check_cluster() {
    local config
    config=$(scontrol show config 2>/dev/null)
    setting() { sed -n "s/^$1 *= *//p" <<<"$config"; }
    if [ -n "$has_copies" ] && [ -z "$mpi" ]; then
        case ${SLURM_MPI_TYPE:-$(setting MpiDefault)} in
        '' | none | '(null)')
            echo "cosched: warning: commands start several times, and this cluster has no default type of MPI." \
                "An MPI program will run as singletons, each as rank 0 of 1." \
                "Export with --mpi pmi2 or pmix, or with --mpi none for separate copies." >&2
            ;;
        esac
    fi
    if [ "$processor" = core ] && [[ ! $(setting TaskPlugin) =~ affinity|cgroup ]]; then
        echo "cosched: warning: this cluster binds no step to its cores, so the tasks are not pinned" >&2
    fi
}
