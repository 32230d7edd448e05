#!/usr/bin/env bash
# Two builds in turn under wrk: the server's CPU time and allocation for each POST /rewrite. Needs Linux.
#   compare.sh OLD.dll NEW.dll SUITE [SECONDS] [ROUNDS]
builds=("${1:?Give the RewriteService.dll of one build}" "${2:?Give the RewriteService.dll of another}")
suite=${3:?Give a folder with a table.json and a queries.jsonl}
seconds=${4:-4}
rounds=${5:-5}
for file in "${builds[@]}" "$suite/table.json" "$suite/queries.jsonl"; do
  [[ -f $file ]] || { echo "There is no file $file" >&2; exit 1; }
done

REWRITE_DLL=${builds[0]}
source "$(dirname "$0")/../load/common.sh"
python3 "$(dirname "$0")/only_requests.py" "$suite/queries.jsonl" >"$work/requests"
names=(old new)

# Each build serves a snapshot of its own making.
for build in 0 1; do
  dll=${builds[build]}
  url=http://127.0.0.1:$((${PORT:-8160} + build))
  dotnet "$dll" build "$suite/table.json" --out "$work/$build.stats" >&2
  rm -f "$work/log"
  serve "$work/$build.stats"
  urls[build]=$url
  pids[build]=$!
done

# User and system time of all its threads, in clock ticks.
cpu() {
  sed 's/.*) //' "/proc/$1/stat" | awk '{ print $12 + $13 }'
}

# measure BUILD SECONDS prints the microseconds of CPU for each request, the requests a second, and the bytes allocated
# for each.
measure() {
  local url=${urls[$1]} before allocated result
  allocated=$(metric dotnet_gc_heap_total_allocated)
  before=$(cpu "${pids[$1]}")
  result=$(post "$work/requests" "$2" 16)
  [[ $result == *" refused=0 lost=0 "* ]] || fail "${names[$1]}: $result"
  awk -F '[ =]' -v ticks=$(($(cpu "${pids[$1]}") - before)) -v hertz="$(getconf CLK_TCK)" \
    -v bytes=$(($(metric dotnet_gc_heap_total_allocated) - allocated)) \
    '{ printf "%.1f %d %d\n", ticks / hertz * 1e6 / $2, $8, bytes / $2 }' <<<"$result"
}

# median BUILD COLUMN
median() {
  cut -d ' ' -f "$2" "$work/$1.rounds" | sort -n \
    | awk '{ sorted[NR] = $1 } END { print (sorted[int((NR + 1) / 2)] + sorted[int(NR / 2) + 1]) / 2 }'
}

# row NAME OLD_CPU OLD_RATE OLD_BYTES NEW_CPU NEW_RATE NEW_BYTES
row() {
  awk '{
    printf "| %-6s | %10.1f | %10.1f | %5.2f ", $1, $2, $5, $5 / $2
    printf "| %9d | %9d | %5.2f | %9d | %9d | %5.2f |\n", $3, $6, $6 / $3, $4, $7, $7 / $4
  }' <<<"$*"
}

# A new process needs some seconds of traffic before its code is fully compiled.
for build in 0 1; do
  measure "$build" $((2 * seconds)) >/dev/null
done

echo "| Round  | Old CPU µs | New CPU µs | Ratio | Old per s | New per s | Ratio | Old bytes | New bytes | Ratio |"
echo "|--------|-----------:|-----------:|------:|----------:|----------:|------:|----------:|----------:|------:|"
for round in $(seq "$rounds"); do
  for build in $((round % 2)) $((1 - round % 2)); do
    measure "$build" "$seconds" >>"$work/$build.rounds"
  done
  row "$round" "$(tail -n 1 "$work/0.rounds")" "$(tail -n 1 "$work/1.rounds")"
done
row Median $(for build in 0 1; do for column in 1 2 3; do median "$build" "$column"; done; done | xargs)
