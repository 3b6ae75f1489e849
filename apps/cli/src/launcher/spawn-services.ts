import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { packagePath } from "@glowsign/files";
import type { ServiceName } from "@glowsign/rpc";
import type { Environment } from "@glowsign/service";
import { ENVIRONMENT_VARIABLE } from "./launch-protocol.js";
import { showLogLine } from "./log-view.js";
import { MALLOC_VARIABLES, NODE_FLAGS } from "./memory-tuning.js";
import { guardAgainstOrphaning } from "./orphan-guard.js";

export function spawnServices(services: readonly ServiceName[], environment: Environment): ChildProcess {
  const { GLOWSIGN_TOKEN, ...variables } = process.env;
  const adminToken = services.includes("gateway") ? environment.adminToken : undefined;
  const child = spawn(process.execPath, [...NODE_FLAGS, packagePath("dist", "services.js"), ...services], {
    env: {
      // Node 20 has no compile cache, and ignores this.
      NODE_COMPILE_CACHE: join(environment.dataDir, "launcher", "compile-cache"),
      ...MALLOC_VARIABLES,
      ...variables,
      [ENVIRONMENT_VARIABLE]: JSON.stringify({ ...environment, adminToken }),
    },
    // The display's terminal output draws on standard output. The IPC channel closes if the launcher dies.
    stdio: ["ignore", "inherit", process.stderr.isTTY ? "pipe" : "inherit", "ipc"],
  });
  if (child.stderr) createInterface({ input: child.stderr }).on("line", showLogLine);
  guardAgainstOrphaning(child);
  return child;
}
