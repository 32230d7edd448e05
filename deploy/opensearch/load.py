"""Loads the sample televisions into the index `televisions`, and creates it if need be: load.py URL CATALOG."""

import csv
import json
import pathlib
import sys
import urllib.error
import urllib.request

INDEX = "televisions"
MAPPING = json.loads(pathlib.Path(__file__).with_name("mapping.json").read_text(encoding="utf-8"))
LISTS = {"hdr"}
READERS = {"double": float, "integer": int, "boolean": lambda cell: cell.lower() == "true"}


def document(row):
    """A blank cell is left out, as the service takes it for missing."""
    fields = MAPPING["mappings"]["properties"]
    return {
        name: cell.split("|") if name in LISTS else READERS.get(fields[name]["type"], str)(cell.strip())
        for name, cell in row.items()
        if cell.strip()
    }


def send(method, url, body, content_type="application/json", tolerated=None):
    request = urllib.request.Request(url, body.encode(), {"Content-Type": content_type}, method=method)
    try:
        with urllib.request.urlopen(request, timeout=60) as response:
            return json.load(response)
    except urllib.error.HTTPError as refusal:
        reason = refusal.read().decode(errors="replace")
        if tolerated is None or tolerated not in reason:
            sys.exit(f"{method} {url} failed with {refusal.code}: {reason}")
    except OSError as fault:
        sys.exit(f"{method} {url} failed: {fault}")


def main(url, catalog):
    with open(catalog, newline="", encoding="utf-8") as file:
        documents = [document(row) for row in csv.DictReader(file)]

    index = f"{url.rstrip('/')}/{INDEX}"
    send("PUT", index, json.dumps(MAPPING), tolerated="resource_already_exists_exception")
    lines = "".join(f"{json.dumps({'index': {'_id': one['sku']}})}\n{json.dumps(one)}\n" for one in documents)
    reply = send("POST", f"{index}/_bulk?refresh=true", lines, "application/x-ndjson")
    failures = [item["index"] for item in reply["items"] if "error" in item["index"]]
    if failures:
        sys.exit(f"{len(failures)} televisions were refused. The first: {json.dumps(failures[0])}")
    print(f"Loaded {len(documents)} televisions.")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
