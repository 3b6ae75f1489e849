import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { MadeUpNetwork } from "@glowsign/app/cache";
import { Connections, PluginClient } from "@glowsign/rpc";
import { type Environment, Log, type ServiceContext, SystemClock } from "@glowsign/service";
import { fromThrowable, Result, ResultAsync, type Status, status } from "@glowsign/status";
import { prepareSocketFolder } from "../data-folder/socket-folder.js";
import { stopSignal } from "../launcher/stop-signal.js";
import { addressesIn } from "./addresses.js";

const INTERRUPTED = 130;

export type { MadeUpNetwork };

export interface WorkshopOptions {
  /** Answers the plugins' requests, so that none leaves this process. */
  readonly network?: MadeUpNetwork;
  readonly pluginPaths?: readonly string[];
  /** The work ends by itself at a signal to stop. Otherwise the signal ends the process. */
  readonly handlesSignals?: boolean;
}

/**
 * Does some work with a runner and a cache of its own, in this process and apart from any sign. All their files are
 * in a temporary folder, which goes when the process ends, however it ends short of SIGKILL.
 */
export function inWorkshop<T>(
  work: (plugins: PluginClient) => ResultAsync<T, Status>,
  { network, pluginPaths = [], handlesSignals }: WorkshopOptions = {},
): ResultAsync<T, Status> {
  if (!handlesSignals) void stopSignal().then(() => process.exit(INTERRUPTED));
  return makeTempFolder()
    .map(removeAtExit)
    .andThen((dataDir) =>
      prepareSocketFolder(dataDir)
        .map(removeAtExit)
        .map((sockets) => ({ dataDir, tempDir: dataDir, addresses: addressesIn(sockets) })),
    )
    .map((places) => ({ ...places, pluginPaths, ignoreCache: false, host: "127.0.0.1", port: 0, grpcPort: 0 }))
    .asyncAndThen((environment) => new ResultAsync(run(environment, network, work)));
}

async function run<T>(
  environment: Environment,
  network: MadeUpNetwork | undefined,
  work: (plugins: PluginClient) => ResultAsync<T, Status>,
): Promise<Result<T, Status>> {
  const [cache, runner] = await Promise.all([import("@glowsign/app/cache"), import("@glowsign/app/runner")]);
  const startCache = network ? cache.startWithMadeUpNetwork(network) : cache.start;
  const starts = await Promise.all([
    startCache(contextOf("cache", environment)),
    runner.start(contextOf("runner", environment)),
  ]);
  // The command takes the place of the gateway, which is who asks a runner for these things.
  const connections = new Connections(environment.addresses, () => ({ name: "gateway" }));
  try {
    return await Result.combine(starts).asyncAndThen(() => work(new PluginClient(connections)));
  } finally {
    connections.close();
    await Promise.all(starts.filter((each) => each.isOk()).map(({ value }) => value.close()));
  }
}

/** The services' own log is about a sign that is not there, so it shows only when a level is asked for. */
export function contextOf(name: string, environment: Environment): ServiceContext {
  const log = new Log(name, process.env.GLOWSIGN_LOG_LEVEL ? undefined : { write: () => undefined });
  return { environment, clock: new SystemClock(), log };
}

const makeTempFolder = fromThrowable(
  () => mkdtempSync(join(tmpdir(), "glowsign-")),
  (cause) =>
    status("FAILED_PRECONDITION", "TEMP_FOLDER_UNUSABLE", `Cannot make a temporary folder in ${tmpdir()}.`, {
      cause,
      hint: "Set TMPDIR to a folder that this user may write to.",
    }),
);

function removeAtExit(folder: string): string {
  process.once("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}
