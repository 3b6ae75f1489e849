import { type ChildProcess, spawn } from "node:child_process";
import { dirname } from "node:path";
import { type Clock, type Log, SystemClock } from "@glowsign/service";
import type { RedisBinary } from "./redis-binary.js";
import { whenFrozen } from "./when-frozen.js";

const FIRST_RESTART_MS = 100;
const LONGEST_RESTART_MS = 30_000;

/** Becomes Redis, beside a watcher that ends it when our pipe closes. So it goes with us even if we are killed. */
const TETHER = 'exec 3<&0; (read -r _ <&3; kill -9 $$) >/dev/null 2>&1 & exec "$@"';

const SETTINGS = { port: "0", unixsocketperm: "600", save: "", hz: "4", loglevel: "warning" };
/** Each change is on the disk before it is answered, so being killed loses nothing. */
const DURABLE = { appendonly: "yes", appendfsync: "always" };

/** A redis-server of our own on a Unix socket, started again whenever it dies or freezes. */
export class PrivateRedis {
  /** The end of its output, which says why if it cannot start. */
  lastWords: string | undefined;
  private child: ChildProcess | undefined;
  private ended = Promise.resolve();
  private restart: NodeJS.Timeout | undefined;
  private restartMs = FIRST_RESTART_MS;
  private isStopped = false;

  /** It keeps its data in `folder`. With none, it never touches the disk. */
  constructor(
    private readonly binary: RedisBinary,
    private readonly socket: string,
    private readonly log: Log,
    private readonly folder?: string,
    private readonly clock: Clock = new SystemClock(),
  ) {
    this.start();
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.restart);
    this.child?.stdin?.destroy();
    await this.ended;
  }

  private start(): void {
    const settings = { ...SETTINGS, ...(this.folder !== undefined && DURABLE), unixsocket: this.socket };
    const flags = Object.entries(settings).flatMap(([key, value]) => [`--${key}`, value]);
    const startedAtMs = performance.now();
    const child = spawn("/bin/sh", ["-c", TETHER, "redis-tether", this.binary.path, ...flags], {
      cwd: this.folder ?? dirname(this.socket),
      env: { LC_ALL: "C", LD_LIBRARY_PATH: this.binary.libraryPath },
    });
    this.child = child;
    const stopWatching = whenFrozen(this.socket, this.clock, () => {
      this.log.warn("The private Redis has stopped answering.");
      child.kill("SIGKILL");
    });
    for (const output of [child.stdout, child.stderr])
      output.on("data", (bytes: Buffer) => (this.lastWords = bytes.toString().trim().split("\n").at(-1)));
    this.ended = new Promise<void>((resolve) => child.once("exit", () => resolve()).on("error", () => resolve())).then(
      () => {
        stopWatching();
        if (this.isStopped) return;
        if (performance.now() - startedAtMs > LONGEST_RESTART_MS) this.restartMs = FIRST_RESTART_MS;
        if (this.restartMs === FIRST_RESTART_MS) this.log.warn("The private Redis has ended. It is started again.");
        this.restart = setTimeout(() => this.start(), this.restartMs);
        this.restartMs = Math.min(this.restartMs * 2, LONGEST_RESTART_MS);
      },
    );
  }
}
