# Sourced by the scripts that run several stages.

# run_stage NAME COMMAND. Holds the output back until the end, so that stages do not mix theirs.
run_stage() {
  local log outcome=passed TIMEFORMAT='%0R s, with %0U s of user and %0S s of system CPU time'
  log=$(mktemp)
  { time bash -euo pipefail -c "$2" </dev/null; } >"$log" 2>&1 || outcome=FAILED
  printf '== %s\n%s\n== %s %s after %s\n\n' "$1" "$(sed '$d' "$log")" "$1" $outcome "$(tail -n 1 "$log")"
  rm "$log"
  [ $outcome = passed ] || { echo "$1" >>"$stage_failures"; return 1; }
}
export -f run_stage

# run_stages NAME COMMAND [NAME COMMAND]... Runs them all at once, each to its end, and fails if any
# does. Unlike background jobs, the children of xargs stop at Ctrl-C.
run_stages() {
  local failures status=0
  failures=$(mktemp)
  printf '%s\0' "$@" | stage_failures=$failures xargs -0 -n 2 -P $(($# / 2)) bash -c 'run_stage "$@"' - ||
    status=1
  sed 's/^/Failed: /' "$failures" >&2
  rm "$failures"
  return $status
}
