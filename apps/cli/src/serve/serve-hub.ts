import { chmodSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { start } from "@glowsign/app/fleet";
import { markFolderFormat, writeAtomically } from "@glowsign/files";
import { findRedis, obtainRedis, PrivateRedis, redisAddress } from "@glowsign/redis";
import { type Environment, Log, SystemClock } from "@glowsign/service";
import { err, ok, type Result, ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import { hubTokenFileIn, prepareDataFolder } from "../data-folder/data-folder.js";
import { lockDataFolder, type SignLock } from "../data-folder/sign-lock.js";
import { prepareSocketFolder } from "../data-folder/socket-folder.js";
import { frontDoorOf, type FrontDoorOptions } from "../launcher/front-door.js";
import { settlePorts } from "../launcher/ports.js";
import { joinLine, localUrl, readyLine, signInLines } from "../launcher/sign-urls.js";
import { listeningOf, type ListenOptions } from "../launcher/start-options.js";
import { stopSignal } from "../launcher/stop-signal.js";
import { tokenVariable } from "../sign/token-variable.js";
import { addressesIn } from "./addresses.js";
import { isSwitchedOn, variable } from "./variables.js";

export interface HubOptions extends ListenOptions, FrontDoorOptions {
  readonly dataDir: string;
}

/** Where a hub's state is, and what has to be done about that. */
interface Home {
  readonly address: string;
  /** Lets the commands on this machine find the hub. */
  announce(url: string, ownerToken: string): ResultAsync<void, Status>;
  close(): Promise<void>;
}

/** Runs one replica of a hub until a signal stops it. */
export function serveHub(options: HubOptions): ResultAsync<undefined, Status> {
  // On a large machine, V8 would let the heap grow to four times what is in use before it next collected.
  setFlagsFromString("--heap-growing-percent=40");
  const stopped = stopSignal();
  const log = new Log("fleet");
  return safeTry(async function* () {
    const { dataDir } = options;
    const { host, ...ports } = yield* listeningOf(options);
    const environment: Environment = {
      ...(yield* frontDoorOf(options)),
      ...(yield* await settlePorts(host, ports)),
      ...{ dataDir, host, adminToken: yield* tokenVariable(), isBridged: isSwitchedOn("GLOWSIGN_BRIDGED") },
      // A hub calls none of a sign's services.
      ...{ addresses: addressesIn(dataDir), pluginPaths: [], ignoreCache: false },
    };
    const url = variable("REDIS_URL");
    const home = url === undefined ? yield* privateHome(dataDir, log, stopped) : yield* givenHome(url, dataDir);
    const outcome = await run(environment, home, log, stopped);
    await home.close();
    return outcome;
  });
}

function run(environment: Environment, home: Home, log: Log, stopped: Promise<void>): ResultAsync<undefined, Status> {
  return start({ environment, clock: new SystemClock(), log }, home).map(async (hub) => {
    const announced = await home.announce(localUrl(environment), hub.ownerToken);
    if (announced.isErr()) log.warn(announced.error);
    process.stdout.write(readyLine(environment) + joinLine(environment));
    if (!environment.adminToken) process.stdout.write(signInLines(environment, hub.ownerToken));
    await stopped;
    await hub.close();
    return undefined;
  });
}

/** Such a replica needs no folder, so any number can run on one machine. Commands find the one that has it. */
function givenHome(url: string, folder: string): Result<Home, Status> {
  let lock: SignLock | undefined;
  return redisAddress(url, variable("REDIS_PASSWORD")).map((address) => ({
    address,
    announce: (ownUrl, token) =>
      prepareDataFolder(folder)
        .andThrough(prepareSocketFolder)
        .asyncAndThen((dataDir) => new ResultAsync(lockDataFolder(dataDir, "hub")))
        .andThen((taken) => announceIn(folder, (lock = taken), ownUrl, token))
        .orElse((failure) => (failure.reason === "ALREADY_RUNNING" ? ok() : err(failure))),
    close: () => Promise.resolve(lock?.release()),
  }));
}

function announceIn(dataDir: string, lock: SignLock, url: string, token: string): ResultAsync<void, Status> {
  return writeAtomically(hubTokenFileIn(dataDir), `${token}\n`, { mode: 0o600 }).map(() => lock.announce({ url }));
}

function privateHome(folder: string, log: Log, stopped: Promise<void>): ResultAsync<Home, Status> {
  return safeTry(async function* () {
    const dataDir = yield* prepareDataFolder(folder);
    const address = join(yield* prepareSocketFolder(dataDir), "fleet-redis.sock");
    const lock = yield* await lockDataFolder(dataDir, "hub");
    const marked = await markFolderFormat(dataDir);
    if (marked.isErr()) log.warn(marked.error);
    const copyFolder = join(dataDir, "redis");
    const stopping = new AbortController();
    void stopped.then(() => stopping.abort());
    const binary =
      (await findRedis(copyFolder)) ??
      (yield* obtainRedis(copyFolder, stopping.signal)
        .mapErr(redisNeeded)
        .orTee(() => lock.release()));
    const stateFolder = dirname(hubTokenFileIn(dataDir));
    mkdirSync(stateFolder, { recursive: true, mode: 0o700 });
    // A replica of another Redis may have made it, for the token alone.
    chmodSync(stateFolder, 0o700);
    const redis = new PrivateRedis(binary, address, log, stateFolder);
    return ok<Home>({
      address,
      announce: (url, token) => announceIn(dataDir, lock, url, token),
      close: () => redis.stop().then(() => lock.release()),
    });
  });
}

function redisNeeded({ code, reason, cause }: Status): Status {
  return status(code, reason, "A hub needs Redis. This machine has none, and one could not be fetched without root.", {
    cause,
    hint: "Run `sudo apt install redis-server` (on macOS, `brew install redis`), or set REDIS_URL.",
  });
}
