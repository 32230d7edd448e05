#!/usr/bin/env bash
# [REWRITE_DLL=RewriteService.dll] costly.sh [ITEMS]
# Sends small requests that cost much, two at a time, beside ordinary traffic and with a deadline of 1 s.
# Fails unless each is answered or refused within 1.1 s, and no ordinary request is shed.
source "$(dirname "$0")/common.sh"
items=${1:-300000}

# Generated items, each with 8 of 200 tags and a weight of its own.
awk -v items="$items" 'BEGIN {
  srand(1)
  print "brand,price,weight,tags"
  for (item = 1; item <= items; item++) {
    tags = "t" int(rand() * 200)
    for (tag = 1; tag < 8; tag++) tags = tags "|t" int(rand() * 200)
    print "b" int(rand() * 50) "," 1 + int(rand() * 1000) "," item "," tags
  }
}' >"$work/shop.csv"
echo '{"catalog": "shop.csv", "attributes": {"brand": {"type": "categorical"}, "price": {"type": "numeric"},
  "weight": {"type": "numeric"}, "tags": {"type": "categorical", "separator": "|"}}}' >"$work/table.json"
for brand in {0..49}; do
  echo "{\"query\": {\"brand\": \"b$brand\", \"price\": $((100 + brand)), \"tags\": \"t$brand\"}}"
done >"$work/ordinary.jsonl"
dotnet "$dll" build "$work/table.json" --out "$work/shop.stats" >&2

# A low weight makes each level of dp almost free, so that ten steps evaluate a thousand levels.
many_levels() {
  echo '{"algorithm": "dp", "epsilon": 0.001, "T": 10, "query": {"brand": "b1", "price": 100,
    "tags": {"values": ['"$(seq -s , -f '"t%g"' 0 $(($1 - 1)))"'], "weight": 0.001}}}'
}

# Several numbers are answered with a list, here of most weights, which the dialect then ranks.
many_values='{"algorithm": "greedy", "epsilon": 0.9, "query": {"weight": [1, '$items']}, "dialect": "elasticsearch"}'

send() { curl -sS -o /dev/null -w '%{http_code} %{time_total}\n' --max-time 60 "$url/rewrite" -d "$1"; }

missed=()
try() {
  post "$work/ordinary.jsonl" 5 4 >"$work/ordinary" &
  local beside=$!
  sleep 0.5
  for _ in 1 2; do send "$2" & send "$2"; wait $!; done >"$work/costly"
  wait $beside
  echo "$1: $(awk '{ printf "%s after %.2f s; ", $1, $2 }' "$work/costly")"
  echo "  ordinary: $(<"$work/ordinary")"
  awk '$2 > 1.1 { exit 1 }' "$work/costly" && grep -q 'refused=0 lost=0' "$work/ordinary" || missed+=("$1;")
}

serve "$work/shop.stats" --Rewrite:DeadlineSeconds=1
post "$work/ordinary.jsonl" 3 4 >/dev/null # Lets the JIT settle.
echo "alone: $(post "$work/ordinary.jsonl" 3 4)"
for tags in 1 20 200; do
  try "dp with $tags tags" "$(many_levels $tags)"
done
try 'a long exact search' '{"k": 1000, "T": 1000, "query": {"brand": "b1", "price": 100, "weight": 9, "tags": "t0"}}'
try 'a long list of values' "$many_values"
((${#missed[@]} == 0)) || fail "${missed[*]}"
