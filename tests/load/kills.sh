#!/usr/bin/env bash
# [KILL_SEED=1] kills.sh [KILLS [ROUNDS]]
# The long form of KillTests. Kills a service at random moments of writing, folding and compacting. Then, in each
# round, kills one of three NATS nodes and one of two replicas. Fails if an acknowledged change or half a batch is lost.
set -euo pipefail
tests=$(dirname "$0")/../RewriteService.Tests
configuration=${CONFIGURATION:-Release}
dotnet build "$tests" --configuration "$configuration" >&2
CI=true KILLS=${1:-100} ROUNDS=${2:-6} \
  "$tests/bin/$configuration/net10.0/RewriteService.Tests" -class '*.KillTests' -showLiveOutput
