// The lock on a data folder is a socket that its launcher listens on. Unlike a file with a process id, it cannot be
// mistaken for held after a power cut. It also tells commands where the sign is.
import { randomBytes, randomInt } from "node:crypto";
import { once } from "node:events";
import { readdirSync, rmdir, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { err, ok, type Result, type Status, status, toStatus } from "@glowsign/status";
import { isOwnFolder, socketFolderOf } from "./socket-folder.js";

const SOCKET_NAME = "launcher.sock";
const ANSWER_WAIT_MS = 2000;
const FLAG_PREFIX = "taking-";
const MOST_ATTEMPTS = 100;
const LONGEST_PAUSE_MS = 100;

export interface LockHolder {
  readonly version: 1;
  readonly pid: number;
  /** Absent for a sign. */
  readonly kind?: "hub";
  /** Absent until its ports are settled. */
  readonly url?: string;
  readonly isDemo?: boolean;
}

export interface SignLock {
  announce(sign: Pick<LockHolder, "url" | "isDemo">): void;
  release(): void;
}

export async function lockDataFolder(dataDir: string, kind?: "hub"): Promise<Result<SignLock, Status>> {
  const path = join(socketFolderOf(dataDir), SOCKET_NAME);
  let holder: LockHolder = { version: 1, pid: process.pid, kind };
  const server = createServer((asker) =>
    asker
      .on("error", () => undefined)
      .end(JSON.stringify(holder))
      .unref(),
  );
  const listen = (): Promise<Status | undefined> =>
    once(server.listen(path), "listening").then(() => undefined, toStatus);

  const failure = await oneAtATime(dirname(path), async () => {
    const refusal = await listen();
    if (refusal?.reason !== "EADDRINUSE" || (await isListening(path))) return refusal;
    rmSync(path, { force: true });
    return listen();
  }).catch(toStatus);
  if (failure?.reason === "EADDRINUSE") return err(alreadyRunning(dataDir, await askLockHolder(dataDir)));
  if (failure) {
    const hint = "The data folder has to be writable, and on a disk that can hold Unix sockets.";
    return err(status("FAILED_PRECONDITION", "LOCK_FAILED", `Could not lock ${dataDir}.`, { cause: failure, hint }));
  }
  return ok({
    announce: (sign) => void (holder = { ...holder, ...sign }),
    release: () => {
      server.close();
      // It may be in the temporary folder. If anything is left in it, it stays.
      rmdir(dirname(path), () => undefined);
    },
  });
}

/** Undefined if no sign of this user's runs from the folder. */
export async function askLockHolder(dataDir: string): Promise<LockHolder | undefined> {
  try {
    const folder = socketFolderOf(dataDir);
    // Root may ask anyone's sign, where the data folder itself vouches for the socket.
    if (!isOwnFolder(folder) && !folder.endsWith("/run")) return undefined;
    const socket = connect({ path: join(folder, SOCKET_NAME), signal: AbortSignal.timeout(ANSWER_WAIT_MS) });
    return JSON.parse(await text(socket)) as LockHolder;
  } catch {
    return undefined;
  }
}

/** True for a process that is frozen too. */
export async function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  const isConnected = await once(socket, "connect").then(
    () => true,
    () => false,
  );
  socket.destroy();
  return isConnected;
}

/**
 * Without this, two launchers could each find a dead socket, and the second remove the first one's new socket. Each
 * raises a flag before it looks for the others', so at most one sees none. A flag is a socket, which no crash leaves up.
 */
async function oneAtATime<T>(folder: string, work: () => Promise<T>): Promise<T> {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const own = FLAG_PREFIX + randomBytes(4).toString("hex");
    const flag = createServer((asker) => asker.destroy());
    await once(flag.listen(join(folder, own)), "listening");
    try {
      const others = readdirSync(folder).filter((name) => name.startsWith(FLAG_PREFIX) && name !== own);
      const areUp = await Promise.all(others.map((name) => isListening(join(folder, name))));
      if (!areUp.includes(true)) return await work();
    } finally {
      flag.close();
    }
    await sleep(randomInt(LONGEST_PAUSE_MS));
  }
  throw new Error("Another launcher is stuck while taking the lock.");
}

function alreadyRunning(dataDir: string, holder: LockHolder | undefined): Status {
  const where = holder ? ` (process ${holder.pid}${holder.url ? `, ${holder.url}` : ""})` : "";
  return status(
    "ALREADY_EXISTS",
    "ALREADY_RUNNING",
    `A ${holder?.kind ?? "sign"} is already running from ${dataDir}${where}.`,
    {
      hint: "Stop it first, or give this one a folder of its own with --data-dir.",
    },
  );
}
