#!/bin/sh
# `npm run faults`. Where it can, it runs in a mount namespace of its own, in which a disk may be filled.
set -- vitest run --config test/bench/vitest.config.ts faults.bench
if unshare --map-root-user --mount true 2>/dev/null; then
  FAULTS_MAY_MOUNT=1 exec unshare --map-root-user --mount "$@"
fi
echo "There is no mount namespace to be had, so no disk is really filled." >&2
exec "$@"
