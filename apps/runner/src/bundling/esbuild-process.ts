import type { ChildProcess } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import type * as Esbuild from "esbuild";
import { type Status, status } from "@glowsign/status";

const IDLE_MS = 2000;
/** It is elapsed time, in which a small Pi may be bundling all its plugins at once. */
const BUNDLING_LIMIT_MS = 60_000;

// esbuild has one child process for the whole of ours, so its users are known here. Each can be interrupted.
const users = new Set<(failure: Status) => void>();
let idleTimer: NodeJS.Timeout | undefined;

// esbuild keeps that child to itself, but Node announces each one.
let child: ChildProcess | undefined;
subscribe("child_process", (message) => {
  const { process: spawned } = message as { process: ChildProcess };
  // It is announced just before it gets its arguments.
  queueMicrotask(() => {
    if ((spawned.spawnargs as string[] | undefined)?.some((each) => each.startsWith("--service="))) child = spawned;
  });
});

/** Starts esbuild on need, and stops it soon after its last use to give its memory back. Past the limit it rejects with a Status. */
export async function withEsbuild<T>(
  use: (esbuild: typeof Esbuild) => Promise<T>,
  limitMs = BUNDLING_LIMIT_MS,
): Promise<T> {
  const esbuild = await import("esbuild");
  // Once its process has died, or has failed to start, esbuild refuses all work until it is stopped.
  if (child && !(child.stdin?.writable && child.stdout?.readable)) stop(esbuild);
  let interrupt!: (failure: Status) => void;
  const interrupted = new Promise<never>((_, reject) => (interrupt = reject));
  // Only ending the process stops a parse.
  const deadline = setTimeout(() => {
    for (const user of users) user(user === interrupt ? tooSlow(limitMs) : disturbed());
    stop(esbuild);
  }, limitMs);
  clearTimeout(idleTimer);
  users.add(interrupt);
  try {
    return await Promise.race([use(esbuild), interrupted]);
  } finally {
    clearTimeout(deadline);
    users.delete(interrupt);
    if (users.size === 0) idleTimer = setTimeout(() => stop(esbuild), IDLE_MS).unref();
  }
}

/** esbuild itself sends only SIGTERM, which would leave a frozen process behind for good. */
function stop(esbuild: typeof Esbuild): void {
  void esbuild.stop();
  child?.kill("SIGKILL");
  child = undefined;
}

function tooSlow(limitMs: number): Status {
  const message = `Bundling the plugin took longer than the limit of ${limitMs / 1000} s.`;
  return status("DEADLINE_EXCEEDED", "BUNDLING_TIMEOUT", message, { hint: "The plugin has to import less." });
}

function disturbed(): Status {
  const message = "Bundling was stopped, because another plugin's took too long.";
  return status("ABORTED", "BUNDLING_INTERRUPTED", message, { hint: "It will be tried again." });
}
