import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import type { Readable } from "node:stream";
import { packagePath } from "@glowsign/files";
import { cleanUp } from "./lifetime.js";
import { tempFolder } from "./temp-folder.js";

export type Variables = Readonly<Record<string, string | undefined>>;

/** The built `glowsign` command. It is stopped when the test ends. */
export class GlowsignProcess {
  stdout = "";
  stderr = "";
  /** The exit code, or the signal that ended it. Undefined while it or a child still holds its output open. */
  code: number | string | undefined;
  readonly ended: Promise<this>;
  private readonly child: ChildProcess;

  /** It sees none of the developer's own GLOWSIGN_* variables, nor their sign. GLOWSIGN_TEST_NODE names another Node. */
  constructor(args: readonly string[], variables: Variables = {}, cwd?: string, input?: string | Readable) {
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("GLOWSIGN_"));
    this.child = spawn(
      process.env.GLOWSIGN_TEST_NODE ?? process.execPath,
      [packagePath("bin", "glowsign.js"), ...args],
      {
        cwd,
        env: {
          ...Object.fromEntries(inherited),
          GLOWSIGN_BOARD_ROOT: process.env.GLOWSIGN_BOARD_ROOT,
          GLOWSIGN_MDNS: process.env.GLOWSIGN_MDNS,
          XDG_DATA_HOME: tempFolder(),
          // Shared, so that each new sign does not compile everything again.
          NODE_COMPILE_CACHE: packagePath(".cache", "compile-cache"),
          ...variables,
        },
        stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
      },
    );
    if (typeof input === "string") this.child.stdin?.end(input);
    else input?.pipe(this.child.stdin!);
    this.child.stdout?.setEncoding("utf8").on("data", (text: string) => (this.stdout += text));
    this.child.stderr?.setEncoding("utf8").on("data", (text: string) => (this.stderr += text));
    this.ended = once(this.child, "close").then(([code, signal]) => {
      this.code = code ?? signal;
      return this;
    });
    cleanUp(async () => {
      await this.stop();
    });
  }

  get pid(): number {
    return this.child.pid!;
  }

  stop(signal: NodeJS.Signals = "SIGTERM"): Promise<this> {
    this.child.kill(signal);
    return this.ended;
  }

  /** Its own process id and those of all that descend from it. */
  family(): number[] {
    const all = processTable();
    const withChildren = (pid: number): number[] => [
      pid,
      ...all.filter(({ parent }) => parent === pid).flatMap((child) => withChildren(child.pid)),
    ];
    return withChildren(this.pid);
  }
}

/** Runs a command to its end. */
export function glowsign(args: readonly string[], variables?: Variables, cwd?: string): Promise<GlowsignProcess> {
  return new GlowsignProcess(args, variables, cwd).ended;
}

export function stillRunning(pids: readonly number[]): number[] {
  return processTable()
    .map(({ pid }) => pid)
    .filter((pid) => pids.includes(pid));
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

function processTable(): { pid: number; parent: number }[] {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat="], { encoding: "utf8" }).trim().split("\n");
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(([, , state]) => !state?.startsWith("Z"))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}
