import { execFile } from "node:child_process";
import { constants } from "node:fs";
import { access, mkdir, readdir, rename, rm } from "node:fs/promises";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { fromPromise, type ResultAsync, type Status, status } from "@glowsign/status";

const NAMES = ["redis-server", "valkey-server"];
/** Debian keeps the server's code in redis-tools, and redis-server is a link to it. */
const PACKAGES = ["redis-server", "redis-tools"];
const APT_TIMEOUT_MS = 120_000;

export const INSTALL_HINT =
  "Run `sudo apt install redis-server` (on macOS, `brew install redis`), or set REDIS_URL. The sign plays without it.";

export interface RedisBinary {
  readonly path: string;
  /** For a private copy, which brings the libraries that the system lacks. */
  readonly libraryPath?: string;
}

/** One on the PATH, else the private copy in `copyFolder`. */
export async function findRedis(copyFolder: string): Promise<RedisBinary | undefined> {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  for (const path of NAMES.flatMap((name) => folders.map((folder) => join(folder, name)))) {
    if (await isProgram(path)) return { path };
  }
  const copy = await copyIn(copyFolder);
  return (await isProgram(copy.path)) ? copy : undefined;
}

export async function canObtainRedis(): Promise<boolean> {
  return run("apt-cache", ["show", ...PACKAGES]).then(Boolean, () => false);
}

/** Unpacks the system's own packages into `copyFolder`, with no root. apt checks their signatures. */
export function obtainRedis(copyFolder: string, signal: AbortSignal): ResultAsync<RedisBinary, Status> {
  const work = `${copyFolder}.partial`;
  const unpacked = join(work, "unpacked");
  const obtain = async (): Promise<RedisBinary> => {
    await rm(work, { recursive: true, force: true });
    await mkdir(unpacked, { recursive: true });
    const plan = await run("apt-get", ["--simulate", "--no-install-recommends", "install", ...PACKAGES], { signal });
    const missing = Array.from(plan.matchAll(/^Inst (lib\S+)/gm), ([, name = ""]) => name);
    await run("apt-get", ["download", ...PACKAGES, ...missing], { cwd: work, signal });
    for (const name of (await readdir(work)).filter((each) => each.endsWith(".deb")))
      await run("dpkg-deb", ["--extract", join(work, name), unpacked], { signal });
    const { path, libraryPath } = await copyIn(unpacked);
    await run(path, ["--version"], { env: { LD_LIBRARY_PATH: libraryPath }, signal });
    // A power cut must not leave a copy that is there but empty.
    await run("sync", ["--file-system", unpacked], { signal }).catch(() => undefined);
    await rm(copyFolder, { recursive: true, force: true });
    await mkdir(dirname(copyFolder), { recursive: true });
    await rename(unpacked, copyFolder);
    return copyIn(copyFolder);
  };
  return fromPromise(
    obtain().finally(() => rm(work, { recursive: true, force: true })),
    (cause) => redisMissing(String(cause).trim().split("\n").at(-1)),
  );
}

export function redisMissing(cause?: string): Status {
  const message = "Installing plugins needs Redis. This machine has none, and one could not be fetched without root.";
  return status("UNAVAILABLE", "REDIS_MISSING", message, { cause, hint: INSTALL_HINT });
}

async function copyIn(folder: string): Promise<RedisBinary> {
  const libraries = join(folder, "usr", "lib");
  const byMachine = (await readdir(libraries).catch(() => [])).map((name) => join(libraries, name));
  return { path: join(folder, "usr", "bin", "redis-server"), libraryPath: [libraries, ...byMachine].join(delimiter) };
}

function isProgram(path: string): Promise<boolean> {
  return access(path, constants.X_OK).then(
    () => true,
    () => false,
  );
}

interface RunOptions {
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly signal?: AbortSignal;
}

async function run(program: string, args: readonly string[], { env, ...options }: RunOptions = {}): Promise<string> {
  const variables = { ...process.env, LC_ALL: "C", ...env };
  return (await promisify(execFile)(program, args, { ...options, env: variables, timeout: APT_TIMEOUT_MS })).stdout;
}
