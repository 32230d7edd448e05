#!/usr/bin/env bash
# record.sh RewriteService.dll FOLDER
# Records what a build does with Inputs/ and the samples. ReleaseTests holds later builds to it. Needs curl and jq.
set -euo pipefail
dll=$(realpath "$1")
mkdir -p "$2/init"
out=$(realpath "$2")
inputs=$(realpath "$(dirname "$0")/Inputs")
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$work"' EXIT
cd "$inputs/../../../.."
rewrite() { dotnet "$dll" "$@"; }

# A build refuses to start with a setting that it does not know.
mapfile -t settings < <(sed 's/^/--/' "$inputs/settings.txt")
dotnet "$dll" serve --urls http://127.0.0.1:0 "${settings[@]}" 2>"$work/log" &
until url=$(grep -oP -m 1 'Listening on \K\S+' "$work/log"); do
  kill -0 $! 2>/dev/null || { cat "$work/log" >&2; exit 1; }
  sleep 0.1
done

# Each prints a status and a media type, and leaves what came back in $work/body.
run() {
  local words status=0
  read -ra words <<<"$1"
  rewrite "${words[@]}" >"$work/body" 2>/dev/null </dev/null || status=$?
  echo "$status application/json"
}
call() {
  curl -sS -g -X "$1" "$url$2" ${3:+--data-binary "$3"} -H 'X-Api-Key: pinned-key' \
    -o "$work/body" -w '%{http_code} %{content_type}\n'
}

while read -r request; do
  read -r method target body <<<"$request"
  if [[ $method == RUN ]]; then run "$target $body"; else call "$method" "$target" "$body"; fi >"$work/head"
  IFS=' ;' read -r status type _ <"$work/head"
  [[ $type == *json && $target != /swagger/* ]] || : >"$work/body"
  jq -cn --arg request "$request" --argjson status "$status" --arg type "$type" --slurpfile body "$work/body" \
    '{$request, $status, $type, body: $body[0]}'
done <"$inputs/requests.txt" >"$out/answers.jsonl"

curl -sS "$url/metrics" | grep '^rewrite_' | sed -E 's/="[^"]*"//g; s/ .*//' | sort -u >"$out/metrics.txt"

for command in $(rewrite --help | sed -n '/^Commands:/,$ s/^  \([a-z]*\).*/\1/p'); do
  echo "$command" $(rewrite "$command" --help | grep -oP '^  \K-\S+( -\S+)*' | tr -d ,)
done >"$out/flags.txt"

for catalog in samples/*/catalog.csv "$inputs"/catalogs/*; do
  file=$(basename "$catalog")
  name=${file%.*}
  [[ $name != catalog ]] || name=$(basename "$(dirname "$catalog")")
  cp "$catalog" "$work"
  (cd "$work" && rewrite init "$file" >table.json)
  cp "$work/table.json" "$out/init/$name.table.json"
  rewrite inspect "$work/table.json" --json | jq -c . >"$out/init/$name.inspected.json"
  mapfile -t conditions < <(jq -r '.attributes[0:2][] | "\(.name)=\(.commonest[0].value)"' \
    "$out/init/$name.inspected.json")
  rewrite query "$work/table.json" "${conditions[@]}" -k 2 --json | jq -c . >"$out/init/$name.answer.json"
done

rewrite build samples/televisions/table.json --out "$out/televisions.stats"
