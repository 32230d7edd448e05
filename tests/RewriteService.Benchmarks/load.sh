#!/usr/bin/env bash
# POST /rewrite beside GET /health/live under wrk, on one server in one run.
#   load.sh TABLE QUERIES [SECONDS] [PORT]
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
table=${1:?Give a table.json, a catalog or a snapshot}
queries=${2:?Give a file with one /rewrite request to a line}
seconds=${3:-10}
url=http://127.0.0.1:${4:-8090}
command -v wrk >/dev/null || { echo "wrk is not installed." >&2; exit 1; }

work=$(mktemp -d)
trap '[ -z "${server:-}" ] || kill "$server"; rm -rf "$work"' EXIT
dotnet publish "$here/../../src/RewriteService" -c Release -o "$work/app" >/dev/null
rewrite=(dotnet "$work/app/RewriteService.dll")

# From a snapshot, as in production: no embedded index is being built beside the test.
"${rewrite[@]}" build "$table" --out "$work/table.stats" >/dev/null
"${rewrite[@]}" serve "$work/table.stats" --urls "$url" >"$work/log" 2>&1 &
server=$!
for _ in $(seq 120); do
  curl -sf "$url/health/ready" >/dev/null && break
  kill -0 "$server" || { cat "$work/log" >&2; server=; exit 1; }
  sleep 0.25
done

# A queries file may carry keys that /rewrite would refuse.
python3 - "$queries" >"$work/requests" <<'PYTHON'
import json, sys
known = "table query text keywords k T t algorithm epsilon dependencies trigger dialect trace suggest".split()
for line in filter(str.strip, open(sys.argv[1], encoding="utf-8-sig")):
    print(json.dumps({key: value for key, value in json.loads(line).items() if key in known}))
PYTHON

run() { # SECONDS ROUTE
  wrk -t1 -c16 -d"$1"s -s "$here/load.lua" "$url$2" -- "$work/requests" | tail -n 1
}
run 3 /health/live >/dev/null
run 8 /rewrite >/dev/null

echo "| Round | /health/live per s | /rewrite per s | Ratio | /rewrite p50 ms | /rewrite p99 ms | Failed |"
echo "|--:|--:|--:|--:|--:|--:|--:|"
for round in 1 2 3; do
  echo "$round $(run "$seconds" /health/live) $(run "$seconds" /rewrite)" |
    awk '{ printf "| %d | %d | %d | %.2f | %.2f | %.2f | %d |\n", $1, $2, $6, $6 / $2, $7, $8, $5 + $9 }'
done
