"""Prints a file of queries without the keys that /rewrite would refuse, such as a suite's reference figures."""
import json
import sys

KNOWN = """table query text words keywords k countBy T t algorithm epsilon dependencies trigger dialect trace suggest
    facets""".split()

for line in filter(str.strip, open(sys.argv[1], encoding="utf-8-sig")):
    print(json.dumps({key: value for key, value in json.loads(line).items() if key in KNOWN}))
