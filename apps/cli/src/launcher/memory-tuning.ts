// How a service's process is started, so that it stays small. deploy/image/glowsign says the same for a container.

export const NODE_FLAGS = [
  // V8 would give short-lived objects 16 MB three times over.
  "--max-semi-space-size=1",
  // Each of V8's helper threads keeps the memory of the largest function that it has compiled.
  "--v8-pool-size=1",
  // Every full collection gives memory back, so none has to wake a sign that is at rest.
  "--optimize-for-size",
  "--no-memory-reducer",
  // Node 24 never frees some of this compiler's jobs. In the soak they came to 2 MB a minute.
  "--no-maglev",
];

/** glibc would give each thread a heap of its own, and hold on to ever larger freed blocks. */
export const MALLOC_VARIABLES = { MALLOC_ARENA_MAX: "1", MALLOC_TRIM_THRESHOLD_: "131072" };
