import type { Environment } from "@glowsign/service";
import { err, ok, type Result, type ResultAsync, safeTry, type Status } from "@glowsign/status";
import { prepareDataFolder } from "../data-folder/data-folder.js";
import { lockDataFolder, type SignLock } from "../data-folder/sign-lock.js";
import { prepareSocketFolder } from "../data-folder/socket-folder.js";
import { addressesIn } from "../serve/addresses.js";
import { isSwitchedOn, variable } from "../serve/variables.js";
import { tokenVariable } from "../sign/token-variable.js";
import { frontDoorOf, type FrontDoorOptions } from "./front-door.js";
import { type Ports, settlePorts } from "./ports.js";
import { RunningSign } from "./running-sign.js";
import { localUrl } from "./sign-urls.js";
import { listeningOf, type ListenOptions, pluginPathsOf } from "./start-options.js";
import { stopSignal } from "./stop-signal.js";

export interface UpOptions extends ListenOptions, FrontDoorOptions {
  readonly dataDir: string;
  readonly pluginPath?: readonly string[];
  readonly split?: boolean;
  readonly demo?: boolean;
  readonly ignoreCache?: boolean;
}

/** A port can be taken between our finding it free and the gateway's start, as when two signs start together. */
const ATTEMPTS = 3;

/** Runs a sign until a signal stops it. */
export function up(options: UpOptions): ResultAsync<undefined, Status> {
  return safeTry(async function* () {
    const adminToken = yield* tokenVariable();
    const frontDoor = yield* frontDoorOf(options);
    const { host, ...ports } = yield* listeningOf(options);
    const pluginPaths = yield* pluginPathsOf(options.pluginPath);
    const dataDir = yield* prepareDataFolder(options.dataDir);
    const addresses = addressesIn(yield* prepareSocketFolder(dataDir));
    const redisPassword = yield* await givenRedisPassword();
    const lock = yield* await lockDataFolder(dataDir);
    const { ignoreCache = isSwitchedOn("GLOWSIGN_IGNORE_CACHE") } = options;
    const isBridged = isSwitchedOn("GLOWSIGN_BRIDGED");
    const base = {
      dataDir,
      addresses,
      isBridged,
      redisPassword,
      pluginPaths,
      ignoreCache,
      host,
      adminToken,
      ...frontDoor,
    };
    const outcome = await (options.demo ? runDemo : run)(base, { ...options, ...ports }, lock);
    lock.release();
    return outcome;
  });
}

/** It holds the owner's lock, since it takes their panel, but its services never see their folder. */
async function runDemo(...[base, options, lock]: Parameters<typeof run>): ReturnType<typeof run> {
  const { prepareDemo, removeDemo } = await import("./demo.js");
  const folder = await prepareDemo(base.dataDir);
  if (folder.isErr()) return err(folder.error);
  const outcome = await run({ ...base, dataDir: folder.value, tempDir: folder.value, isDemo: true }, options, lock);
  const removed = await removeDemo(base.dataDir);
  return outcome.andThrough(() => removed);
}

/** Loaded on need, since the launcher otherwise does without gRPC and schemas. */
async function givenRedisPassword(): Promise<Result<string | undefined, Status>> {
  const path = variable("GLOWSIGN_KEYS_FILE");
  if (!path) return ok(undefined);
  const { readKeysFile } = await import("../init/keys-file.js");
  return readKeysFile(path, "store").map(({ redisPassword }) => redisPassword);
}

async function run(
  base: Omit<Environment, keyof Ports>,
  options: UpOptions,
  lock: SignLock,
): Promise<Result<undefined, Status>> {
  const stopped = stopSignal();
  for (let attempt = 1; ; attempt++) {
    const ports = await settlePorts(base.host, options);
    if (ports.isErr()) return err(ports.error);
    const environment = { ...base, ...ports.value };
    lock.announce({ url: localUrl(environment), isDemo: base.isDemo });
    const outcome = await new RunningSign(environment, options.split ?? false).runUntil(stopped);
    if (outcome.isOk() || outcome.error.reason !== "PORT_TAKEN" || attempt === ATTEMPTS) return outcome;
  }
}
