import { availableParallelism } from "node:os";
import type { ServiceName } from "@glowsign/rpc";
import type { Environment } from "@glowsign/service";
import { err, explain, ok, type Result, type Status } from "@glowsign/status";
import { SERVICES } from "../serve/service-loaders.js";
import type { Report } from "./launch-protocol.js";
import { logEvent } from "./log-view.js";
import { readyLine, signInLines } from "./sign-urls.js";
import { spawnServices } from "./spawn-services.js";
import { DISPLAY_PATIENCE, PATIENCE, type Patience, SupervisedProcess } from "./supervised-process.js";

/** The longest that the others wait for the display, where there are too few cores for all to start at once. */
const HEAD_START_MS = 1000;

/** The processes of one sign, from their start until it is told to stop. */
export class RunningSign {
  private readonly processes: SupervisedProcess[] = [];
  private waiting: (readonly ServiceName[])[];
  private headStart: NodeJS.Timeout | undefined;
  private isReady = false;
  private hasPrintedLink = false;
  private end: (outcome: Result<undefined, Status>) => void = () => undefined;

  constructor(
    private readonly environment: Environment,
    split: boolean,
  ) {
    const others = SERVICES.filter((name) => name !== "display");
    this.waiting = split ? others.map((name) => [name]) : [others];
  }

  /** Fails if a service refuses to start before the sign is ready: whoever typed the command should hear of that. */
  async runUntil(stopped: Promise<void>): Promise<Result<undefined, Status>> {
    const outcome = await new Promise<Result<undefined, Status>>((resolve) => {
      this.end = resolve;
      void stopped.then(() => resolve(ok(undefined)));
      this.supervise(["display"], DISPLAY_PATIENCE);
      if (this.waiting.length < availableParallelism()) this.startWaiting();
      else this.headStart = setTimeout(() => this.startWaiting(), HEAD_START_MS);
    });
    this.waiting = [];
    clearTimeout(this.headStart);
    await Promise.all(this.processes.map((each) => each.stop()));
    return outcome;
  }

  private startWaiting(): void {
    for (const services of this.waiting.splice(0)) this.supervise(services, PATIENCE);
  }

  private supervise(services: readonly ServiceName[], patience: Patience): void {
    this.processes.push(
      new SupervisedProcess(
        {
          spawn: () => spawnServices(services, this.environment),
          onReport: (report) => this.onReport(services, report),
          onDeath: (how, restartInMs) =>
            logEvent(
              "warn",
              `The process of ${services.join(", ")} ${how}. It starts again in ${restartInMs / 1000} s.`,
            ),
        },
        patience,
      ),
    );
  }

  private onReport(services: readonly ServiceName[], report: Report): void {
    switch (report.kind) {
      case "started":
        this.startWaiting();
        if (services.includes("gateway") && !this.isReady) {
          this.isReady = true;
          process.stdout.write(readyLine(this.environment));
        }
        break;
      case "refused":
        if (this.isReady) logEvent("error", `${explain(report.failure)} ${report.failure.hint ?? ""}`.trim());
        else this.end(err(report.failure));
        break;
      case "ownerToken":
        if (!this.hasPrintedLink) process.stdout.write(signInLines(this.environment, report.token));
        this.hasPrintedLink = true;
        break;
      case "restarting":
      case "alive":
        break;
    }
  }
}
