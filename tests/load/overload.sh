#!/usr/bin/env bash
# overload.sh [PATH QUERIES [SECONDS]]
# Floods a service that has its default settings, first with heavy requests and then with ordinary ones.
# Fails unless each flood is shed, health answers throughout, and the service recovers.
source "$(dirname "$0")/common.sh"
tables=${1:-$root/samples/televisions/table.json}
queries=${2:-$root/samples/televisions/queries.jsonl}
seconds=${3:-10}
ulimit -n 8192

probe_health() {
  SECONDS=0
  while ((SECONDS < seconds)); do
    curl -fsS -o /dev/null -w '%{time_total}\n' --max-time 5 "$url/health/ready"
    sleep 0.2
  done | sort -n | awk '{ t[NR] = $1 * 1000 }
    END { printf "probes=%d p50=%.1fms max=%.0fms", NR, t[int((NR + 1) / 2)], t[NR] }'
}

expect_all_answered() {
  echo "$1: $2"
  [[ $2 == *'refused=0 lost=0'* ]] || fail 'an ordinary request was not answered'
}

# flood NAME CONNECTIONS FIELDS [BYSTANDERS]
flood() {
  post "$queries" "$seconds" "$2" "$3" >"$work/flood" &
  local flooding=$!
  probe_health >"$work/health" &
  local probing=$!
  [[ -z ${4:-} ]] ||
    expect_all_answered "$4 ordinary callers during the next flood" "$(post "$queries" "$seconds" "$4")"
  wait $flooding
  wait $probing || fail 'health did not answer'
  echo "$1: $(<"$work/flood")"
  echo "  health meanwhile: $(<"$work/health")"
  ! grep -q 'refused=0 ' "$work/flood" || fail 'nothing was shed'
  sleep 1
  expect_all_answered '  64 callers a second later' "$(post "$queries" "$seconds" 64)"
}

serve "$tables"
post "$queries" "$seconds" 64 >/dev/null # Lets the JIT settle.
expect_all_answered '64 callers before' "$(post "$queries" "$seconds" 64)"
flood '256 heavy callers' 256 '"k":10000,"T":10000,"epsilon":0.001' 4
flood '4,000 ordinary callers' 4000 ''
curl -fsS "$url/metrics" | grep '^rewrite_errors_total'
