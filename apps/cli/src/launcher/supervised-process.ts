import type { ChildProcess } from "node:child_process";
import type { Report } from "./launch-protocol.js";

export interface Patience {
  readonly firstRestartMs: number;
  readonly longestRestartMs: number;
  /** A child that has run for this long is restarted without the delay that it had earned. */
  readonly settledAfterMs: number;
  readonly pingEveryMs: number;
  /** A child that misses this many pings in a row is frozen, and is killed. A machine that sleeps misses none. */
  readonly maxMissedPings: number;
  /** The same until it has started: loading its code from a slow card keeps it from answering. */
  readonly maxMissedPingsAtStart: number;
  /** Between SIGTERM and SIGKILL. */
  readonly stopGraceMs: number;
}

export const PATIENCE: Patience = {
  firstRestartMs: 100,
  longestRestartMs: 10_000,
  settledAfterMs: 20_000,
  pingEveryMs: 5000,
  maxMissedPings: 4,
  maxMissedPingsAtStart: 12,
  stopGraceMs: 5000,
};

/** The display does nothing slow, and while it is frozen so is the picture. */
export const DISPLAY_PATIENCE: Patience = {
  ...PATIENCE,
  pingEveryMs: 2000,
  maxMissedPings: 2,
  maxMissedPingsAtStart: 30,
};

export interface Supervision {
  /** The child has to have an IPC channel. */
  readonly spawn: () => ChildProcess;
  readonly onReport: (report: Report) => void;
  /** `how` completes "It …": "was killed by SIGKILL". */
  readonly onDeath: (how: string, restartInMs: number) => void;
}

/** Keeps one child process running until it is stopped. */
export class SupervisedProcess {
  private child: ChildProcess | undefined;
  private ended = Promise.resolve();
  private restart: NodeJS.Timeout | undefined;
  private quickDeaths = 0;
  private isStopping = false;

  constructor(
    private readonly supervision: Supervision,
    private readonly patience = PATIENCE,
  ) {
    this.start();
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    clearTimeout(this.restart);
    this.child?.kill("SIGTERM");
    const lastResort = setTimeout(() => this.child?.kill("SIGKILL"), this.patience.stopGraceMs);
    await this.ended;
    clearTimeout(lastResort);
  }

  private start(): void {
    const startedAtMs = performance.now();
    const child = (this.child = this.supervision.spawn());
    let isOnPurpose = false;
    child.on("message", (report: Report) => {
      isOnPurpose ||= report.kind === "restarting";
      this.supervision.onReport(report);
    });
    this.ended = this.endOf(child).then((how) => {
      if (this.isStopping) return;
      if (isOnPurpose) this.start();
      else this.restartLater(how, performance.now() - startedAtMs);
    });
  }

  private async endOf(child: ChildProcess): Promise<string> {
    let missedPings = 0;
    let allowed = this.patience.maxMissedPingsAtStart;
    const isFrozen = (): boolean => missedPings > allowed;
    child.on("message", ({ kind }: Report) => {
      missedPings = 0;
      if (kind === "started") allowed = this.patience.maxMissedPings;
    });
    const pings = setInterval(() => {
      missedPings++;
      if (isFrozen()) child.kill("SIGKILL");
      else if (child.connected) child.send("ping", () => undefined);
    }, this.patience.pingEveryMs);

    const how = await new Promise<string>((resolve) => {
      child.once("exit", (code, signal) =>
        resolve(signal ? `was killed by ${signal}` : `exited with code ${code ?? 0}`),
      );
      child.on("error", ({ message }) => {
        if (child.pid === undefined) resolve(`could not be started (${message})`);
      });
    });
    clearInterval(pings);
    return isFrozen() ? "stopped answering" : how;
  }

  private restartLater(how: string, ranForMs: number): void {
    const { firstRestartMs, longestRestartMs, settledAfterMs } = this.patience;
    if (ranForMs >= settledAfterMs) this.quickDeaths = 0;
    const delayMs = Math.min(firstRestartMs * 2 ** this.quickDeaths++, longestRestartMs);
    this.restart = setTimeout(() => this.start(), delayMs);
    this.supervision.onDeath(how, delayMs);
  }
}
