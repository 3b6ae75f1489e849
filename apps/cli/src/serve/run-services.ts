import * as nodeModule from "node:module";
import { constants, setPriority } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { AccessClient, Connections, type ServiceName } from "@glowsign/rpc";
import { type Environment, type Lifecycle, Log, type RunningService, SystemClock } from "@glowsign/service";
import type { Result, Status } from "@glowsign/status";
import type { Report } from "../launcher/launch-protocol.js";
import { LOADERS } from "./service-loaders.js";

/** Shorter than the launcher's wait, and all that bounds a process whose launcher is gone. */
const CLOSE_DEADLINE_MS = 3000;
const RETRY_MS = 1000;

export interface Assignment {
  readonly services: readonly ServiceName[];
  readonly environment: Environment;
  readonly stopped: Promise<void>;
  readonly report: (report: Report) => void | Promise<void>;
}

/** Runs services in this process until they are to stop or one refuses to start. Then it ends the process. */
export async function runServices({ services, environment, stopped, report }: Assignment): Promise<never> {
  const lifecycle: Lifecycle = { restart: () => undefined };
  const restarting = new Promise<void>((resolve) => (lifecycle.restart = resolve));
  const ending = Promise.race([stopped, restarting.then(() => report({ kind: "restarting" }))]);
  void ending.then(() => setTimeout(() => process.exit(1), CLOSE_DEADLINE_MS));
  if (services.includes("display")) putFramesFirst();
  const starts = await Promise.all(services.map((name) => start(name, environment, lifecycle)));
  const failure = starts.find((each) => each.isErr())?.error;
  if (failure) {
    await report({ kind: "refused", failure });
  } else {
    await report({ kind: "started" });
    if (services.includes("gateway") && !environment.adminToken) {
      void ownerToken(environment).then((token) => report({ kind: "ownerToken", token }));
    }
    // Node writes its compile cache at a clean exit, which a sign that is unplugged never has.
    (nodeModule as Partial<typeof nodeModule>).flushCompileCache?.();
    await ending;
  }
  await Promise.all(starts.filter((each) => each.isOk()).map(({ value }) => value.close()));
  process.exit(process.exitCode ?? (failure ? 1 : 0));
}

/** A frame that is due then goes before a plugin's work, and before whatever else the machine is doing. */
function putFramesFirst(): void {
  try {
    setPriority(constants.priority.PRIORITY_ABOVE_NORMAL);
  } catch {
    // Only root may, and a sign with a panel is root.
  }
}

async function start(
  name: ServiceName,
  environment: Environment,
  lifecycle: Lifecycle,
): Promise<Result<RunningService, Status>> {
  const app = await LOADERS[name]();
  const adminToken = name === "gateway" ? environment.adminToken : undefined;
  return app.start({
    environment: { ...environment, adminToken },
    clock: new SystemClock(),
    log: new Log(name),
    lifecycle,
  });
}

/** Waits for the store for as long as it takes. */
async function ownerToken({ addresses, keyring }: Environment): Promise<string> {
  const connections = new Connections(addresses, () => ({ name: "gateway", keyring }));
  for (;;) {
    const reply = await new AccessClient(connections).getOwnerToken({});
    if (reply.isOk()) {
      connections.close();
      return reply.value.token;
    }
    await sleep(RETRY_MS);
  }
}
