#!/usr/bin/env bash
# full-disk.sh
# Fills a small file system of its own under the journal. Fails unless writes are refused, reads go on, writes come
# back with the space, and a restart has just what was acknowledged. Needs Linux's user namespaces.
[[ ${IN_NAMESPACE:-} ]] || IN_NAMESPACE=1 exec unshare --map-root-user --mount "$0"
source "$(dirname "$0")/common.sh"
disk=$work/disk
mkdir "$disk"
mount -t tmpfs -o size=512k tmpfs "$disk"
trap 'umount --lazy "$disk"; clean_up' EXIT
head -c 400k /dev/zero >"$disk/other"

start() { serve "$root/samples/clothing" --Rewrite:WriteKeys:0=$write_key --Rewrite:Journal="$disk/journal"; }
restart() { kill -9 $! && wait $! 2>/dev/null || true; start; }
check() { [[ $(written_items) == "$put" ]] || fail "$1, $(written_items) of $put items are served"; }

start
put=0
while status=$(put_item $put) && [[ $status == 200 ]]; do put=$((put + 1)); done
[[ $status == 507 ]] || fail "a write to a full disk got $status"
check 'on a full disk'
restart
check 'after a restart on a full disk'
rm "$disk/other"
[[ $(put_item $put) == 200 ]] || fail 'writes did not come back'
put=$((put + 1))
restart
check 'after a restart'
echo "The disk was full after $((put - 1)) writes. Reads went on, and nothing acknowledged was lost."
