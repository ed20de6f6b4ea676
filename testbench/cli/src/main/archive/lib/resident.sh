# shellcheck shell=bash
# Gives a run to the c55 resident that is waiting in this folder, and exits with its status. ResidentJob has the other half.
# shellcheck disable=SC2154 # bin/c55 names the jar.

# The resident holds this pipe open and never writes to it, so a reader is at its end only when that process has gone.
is_alive() {
  [ -p "$1/alive" ] && (
    exec 5<>"$1/alive"
    exec 6<"$1/alive" 5>&-
    ! read -r -t 0 -u 6
  )
}

# The resident then drops the run and clears up, as a plain run does before it ends.
interrupted() {
  trap '' INT TERM HUP
  exec 7>&-
  until read -r -t 1 -u 9 || ! is_alive "$1"; do :; done
  trap - "$2"
  kill -"$2" $$
}

# Gives the reply's first line as status. It fails if the resident has gone.
await_reply() {
  local signal
  for signal in INT TERM HUP; do
    # shellcheck disable=SC2064 # The signal's name is wanted now.
    trap "interrupted \"\$desk\" $signal" "$signal"
  done
  until read -r -t 1 -u 9 status; do
    is_alive "$desk" || break
  done
  trap - INT TERM HUP
  [ -n "${status:-}" ]
}

# As the command itself reports a standard output that fails.
print_output() {
  local problem failed=0
  { problem=$({ LC_ALL=C printf %s "$1" >&3; } 2>&1) || failed=$?; } 3>&1
  if [[ $failed = 141 || $problem = *"Broken pipe" ]]; then exit 141; fi
  if [ "$failed" != 0 ]; then
    echo "c55: standard output cannot be written: ${problem##*: }; send it somewhere else" >&2
    exit 2
  fi
}

# Returns if that one is busy, gone or of another build, or if its files would not be as this process's.
hand_over() {
  local desk=$1 job status errors output
  [[ -O $desk && -p $desk/requests && $desk/jar -ef $jar && $desk/ready -nt $jar ]] || return 0
  [[ $(<"$desk/limits") = "$(umask && ulimit -f)" ]] && is_alive "$desk" || return 0
  job=$desk/job-$$-$RANDOM
  if ! { mkdir "$job" && mkfifo "$job/waiting" "$job/reply" && printf '%s\0' "${@:2}" >"$job/arguments"; } 2>/dev/null; then
    rm -rf "$job"
    return 0
  fi
  exec 7<>"$job/waiting" 8<>"$desk/requests" 9<>"$job/reply"
  echo "${job##*/}" >&8
  await_reply || { echo "c55: the resident process has stopped; give the command again" >&2 && exit 2; }
  if [ "$status" = plain ]; then
    exec 7>&- 8>&- 9>&-
    return 0
  fi
  LC_ALL=C IFS= read -r -d '' -u 9 errors
  LC_ALL=C IFS= read -r -d '' -u 9 output
  printf %s "$errors" >&2 || true
  print_output "$output"
  exit "$status"
}

# The resident process cannot read this one's standard input or its other open files.
if [[ ! " $* " =~ [\ =](-\ |/dev/|/proc/) ]]; then
  for desk in .c55-resident*; do hand_over "$desk" "$@"; done
fi
