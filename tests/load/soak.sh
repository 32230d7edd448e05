#!/usr/bin/env bash
# soak.sh [SOURCE QUERIES [SECONDS]]
# Loads the service with wrk while its snapshot changes every three seconds. Beside it the sample clothing, with its
# words and products, is queried, written to and reloaded. Fails if a request does, or a change or a write is missed.
source "$(dirname "$0")/common.sh"
catalog=${1:-$root/samples/televisions/table.json}
queries=${2:-$root/samples/televisions/queries.jsonl}
seconds=${3:-300}
live=$work/live
file=$live/table.stats

dotnet "$dll" build "$catalog" --out "$work/good.stats"
dotnet "$dll" build "$root/samples/tv/table.json" --out "$work/extra.stats" >/dev/null
dotnet "$dll" build "$root/samples/clothing/table.json" --out "$work/clothing.stats" >/dev/null
for text in 'blue linen dress for a wedding' 'quilted poncho under $50' 'wool coat size m'; do
  echo '{"table": "clothing", "text": "'"$text"'", "facets": ["brand", "color"]}'
done >"$work/clothing.jsonl"
size=$(wc -c <"$work/good.stats")
mkdir "$live"
cp "$work/good.stats" "$file"
cp "$work/clothing.stats" "$live"

patch() { printf "$2" | dd of="$file" bs=1 seek="$1" conv=notrunc status=none; }
by_rename() { cp "$work/good.stats" "$live/next.tmp" && mv "$live/next.tmp" "$file"; }
in_place() { cp "$work/good.stats" "$file"; }
by_link() { cp "$work/good.stats" "$work/to" && ln -s "$work/to" "$live/next.tmp" && mv "$live/next.tmp" "$file"; }
under_writes() { cp "$work/clothing.stats" "$live/next.tmp" && mv "$live/next.tmp" "$live/clothing.stats"; }
add() { cp "$work/extra.stats" "$live"; }
remove() { rm "$live/extra.stats"; }
bad_truncated() { head -c $((size / 2)) "$work/good.stats" >"$file"; }
bad_corrupt() { patch $((size / 2)) 'damaged!'; }
bad_newer() { patch 8 '\x63'; }
changes=(by_rename bad_truncated in_place add bad_corrupt by_link remove under_writes bad_newer)

# Prints how many items it put.
write() {
  local put
  for ((put = 0, SECONDS = 0; SECONDS < seconds; put++)); do
    [[ $(put_item $put) == 200 ]] || fail 'a write was refused'
  done
  echo $put
}

serve "$live" --Rewrite:WriteKeys:0=$write_key --Rewrite:Journal="$work/journal"
post "$queries" "$seconds" 12 >"$work/result" &
load=$!
post "$work/clothing.jsonl" "$seconds" 4 >"$work/beside" &
beside=$!
write >"$work/put" &
writer=$!
good=0 bad=0 SECONDS=0 next_report=30
while ((SECONDS < seconds - 3)); do
  change=${changes[(good + bad) % ${#changes[@]}]}
  $change
  if [[ $change == bad_* ]]; then bad=$((bad + 1)); else good=$((good + 1)); fi
  sleep 3
  memory=$(($(metric dotnet_process_memory_working_set_bytes) / 1000000))
  least=$((memory < ${least:-memory} ? memory : ${least:-memory})) most=$((memory > ${most:-0} ? memory : ${most:-0}))
  if ((SECONDS >= next_report || SECONDS >= seconds - 3)); then
    echo "to $SECONDS s: $least to $most MB"
    next_report=$((next_report + 30))
    unset least most
  fi
done
wait $load $beside
wait $writer

reloads=$(metric rewrite_reloads_total) failures=$(metric rewrite_reload_failures_total)
cat "$work/result" "$work/beside"
echo "items put=$(<"$work/put") served=$(written_items)"
echo "good changes=$good reloads=$reloads; damaged files=$bad refused=$failures"
! grep -qv 'refused=0 lost=0' "$work/result" "$work/beside" || fail 'a request was not answered'
[[ $(written_items) == $(<"$work/put") ]] || fail 'a write was lost'
((reloads >= good && failures >= bad)) || fail 'a change was missed'
