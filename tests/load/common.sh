# Shared by the load scripts: a scratch folder, and a service on loopback that ends with the script.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$here/../..
url=http://127.0.0.1:${PORT:-8160}
work=$(mktemp -d)
dll=${REWRITE_DLL:-$work/app/RewriteService.dll}
write_key=load-test

clean_up() {
  kill $(jobs -p) 2>/dev/null || true
  wait
  rm -rf "$work"
}

trap clean_up EXIT
[[ -f $dll ]] || dotnet publish "$root/src/RewriteService" --configuration Release --output "$work/app" >&2

serve() {
  : >"$work/log"
  dotnet "$dll" serve "$@" --urls "$url" 2>"$work/log" &
  until grep -qs 'Listening on' "$work/log"; do
    kill -0 $! 2>/dev/null || { cat "$work/log" >&2; exit 1; }
    sleep 0.1
  done
}

# post QUERIES SECONDS CONNECTIONS [FIELDS]: FIELDS is JSON that is added to every request.
post() {
  wrk --threads 1 --connections "$3" --duration "$2s" --timeout 15s --script "$here/post.lua" \
    "$url/rewrite" -- "$1" "${4:-}" | tail -n 1
}

# put_item NUMBER: adds a variant to the sample clothing, four to a product, and prints the status.
put_item() {
  curl -sS -o /dev/null -w '%{http_code}' --max-time 15 -X PUT -H "X-Api-Key: $write_key" "$url/tables/clothing/items" \
    -d '{"sku": "W'$1'", "style": "S'$(($1 / 4))'", "title": "Quilted poncho", "brand": "Written", "price": '$1'}'
}

written_items() {
  curl -fsS "$url/rewrite" -d '{"table": "clothing", "text": "written poncho", "countBy": "item", "k": 1}' |
    grep -o '"originalCount":[0-9]*' | cut -d : -f 2
}

metric() {
  curl -fsS "$url/metrics" | awk -v name="$1" 'index($1, name) == 1 { sum += $NF } END { printf "%.0f", sum }'
}

fail() {
  echo "FAILED: $1" >&2
  exit 1
}
