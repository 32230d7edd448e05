#!/usr/bin/env bash
# POST /rewrite beside GET /health/live under wrk at 16 connections, on one server in one run.
#   load.sh TABLE QUERIES [SECONDS]
table=${1:?Give a table.json, a catalog or a snapshot}
queries=${2:?Give a file with one /rewrite request to a line}
seconds=${3:-10}
source "$(dirname "$0")/../load/common.sh"

# From a snapshot, as in production: no embedded index is being built beside the test.
dotnet "$dll" build "$table" --out "$work/table.stats" >&2
serve "$work/table.stats"

python3 "$(dirname "$0")/only_requests.py" "$queries" >"$work/requests"

health() {
  wrk --threads 1 --connections 16 --duration "$1s" "$url/health/live" | awk '/^Requests\/sec/ { printf "%.0f", $2 }'
}

health 3 >/dev/null
post "$work/requests" 5 16 >/dev/null
for _ in 1 2 3; do
  baseline=$(health "$seconds")
  rewrites=$(post "$work/requests" "$seconds" 16)
  [[ $rewrites == *" refused=0 lost=0 "* ]] || fail "$rewrites"
  rate=${rewrites#*per_second=}
  echo "health=$baseline ratio=$(awk "BEGIN { printf \"%.2f\", ${rate%% *} / $baseline }") rewrite: $rewrites"
done
