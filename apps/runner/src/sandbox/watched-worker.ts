import { Worker } from "node:worker_threads";
import { CPU_TICK_MS, threadCpuMs } from "@glowsign/cpu-time";
import { packagePath } from "@glowsign/files";
import type { CallEvent, FromWorker, ToWorker, Turn, TurnReport } from "./protocol.js";

/** The worker's own heap, which holds scenes and fonts. Plugins' memory is apart from it. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 3, maxOldGenerationSizeMb: 256 };
/** A turn that takes this long without computing is blocked, or the machine is past helping. */
const LONGEST_TURN_MS = 120_000;

export interface WorkerListener {
  ready(): void;
  event(event: CallEvent): void;
  turnEnded(report: TurnReport): void;
  /** The watchdog has terminated it. */
  stuck(cpuMs: number): void;
  died(cause: unknown): void;
}

/** A worker thread and its watchdog. Once it is stuck, has died or is ended, the listener hears no more. */
export class WatchedWorker {
  private readonly worker = new Worker(packagePath("dist", "sandbox-worker.js"), {
    resourceLimits: RESOURCE_LIMITS,
    env: {},
    execArgv: [],
  });
  private state: "starting" | "free" | "busy" | "ended" = "starting";
  private threadId?: string;
  private cpuAtRestMs = 0;
  private watchdog?: NodeJS.Timeout;

  constructor(
    private readonly graceMs: number,
    private readonly listener: WorkerListener,
  ) {
    this.worker.on("message", (message: FromWorker) => this.hear(message));
    this.worker.on("error", (error) => this.die(error));
    this.worker.on("exit", (code) => this.die(`The worker exited with code ${code}.`));
  }

  get isFree(): boolean {
    return this.state === "free";
  }

  get isStarting(): boolean {
    return this.state === "starting";
  }

  run(turn: Turn): void {
    this.state = "busy";
    this.post(turn);
    const allowedMs = turn.budgetMs + this.graceMs;
    const startedMs = performance.now();
    const look = (): void => {
      const usedMs = threadCpuMs(this.threadId) - this.cpuAtRestMs;
      if (usedMs < allowedMs && performance.now() - startedMs < LONGEST_TURN_MS) {
        this.watchdog = setTimeout(look, Math.max(CPU_TICK_MS, allowedMs - usedMs));
        return;
      }
      void this.end();
      this.listener.stuck(usedMs);
    };
    this.watchdog = setTimeout(look, allowedMs);
  }

  post(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  async end(): Promise<void> {
    this.state = "ended";
    clearTimeout(this.watchdog);
    await this.worker.terminate();
  }

  private hear(message: FromWorker): void {
    if (this.state === "ended") return;
    if (message.type !== "ready" && message.type !== "turn-ended") {
      this.listener.event(message);
      return;
    }
    this.state = "free";
    this.cpuAtRestMs = message.threadCpuMs;
    clearTimeout(this.watchdog);
    if (message.type === "turn-ended") {
      this.listener.turnEnded(message.report);
      return;
    }
    this.threadId = message.systemThreadId;
    // From here on, the watchdog's timer keeps the process alive while there is work.
    this.worker.unref();
    this.listener.ready();
  }

  private die(cause: unknown): void {
    if (this.state === "ended") return;
    this.listener.died(cause);
    void this.end();
  }
}
