import type { Clock, Log } from "@glowsign/service";
import { explain, type Status, status } from "@glowsign/status";
import type { Journal } from "../host/journal.js";

/** Each fails and recovers apart from the others. */
export type Stage = "set-up" | "update" | "draw";

export type WarningTopic = "settings" | "vegas" | "stale";

/** For what was thrown in an instance's work. */
export function bugIn(stage: Stage, thrown: unknown): Status {
  const hint = "This is a fault in Glowsign. Please report it, with the log.";
  return status("INTERNAL", "BUG", `The instance's ${stage} failed unexpectedly.`, { cause: thrown, hint });
}

/** How an instance is doing. All that it keeps or logs has the instance's secrets hidden. */
export class Health {
  /** From the first failure until every stage has come through. */
  trouble: Status | undefined;
  lastError: { readonly error: Status; readonly epochMs: number } | undefined;
  lastSuccessEpochMs: number | undefined;
  failuresInAll = 0;
  private readonly failures = new Map<Stage, number>();
  private readonly warningsByTopic = new Map<WarningTopic, readonly Status[]>();
  private complaints: readonly Status[] = [];

  constructor(
    private readonly instance: string,
    private readonly journal: Journal,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  get failuresInARow(): number {
    return Math.max(0, ...this.failures.values());
  }

  get warnings(): Status[] {
    return [...this.warningsByTopic.values(), this.complaints].flat();
  }

  /** Gives how often the stage has now failed in a row. */
  failed(stage: Stage, cause: Status): number {
    const error = this.journal.secrets.hideInStatus(cause);
    const count = (this.failures.get(stage) ?? 0) + 1;
    // The sign's log may be on an SD card, so it is not told the same thing at every retry.
    if (!this.trouble || explain(this.trouble) !== explain(error)) this.log.warn(error, { instance: this.instance });
    this.journal.write("error", explain(cause));
    this.failures.set(stage, count);
    this.failuresInAll++;
    this.trouble = error;
    this.lastError = { error, epochMs: this.clock.epochMs() };
    return count;
  }

  passed(stage: Stage): void {
    this.failures.delete(stage);
    if (stage !== "draw" || this.failures.size > 0) return;
    if (this.trouble) this.log.info("It works again.", { instance: this.instance });
    this.trouble = undefined;
    this.lastSuccessEpochMs = this.clock.epochMs();
  }

  /** Past failures no longer lengthen the wait. It still counts as failing until it succeeds. */
  forgive(): void {
    for (const stage of this.failures.keys()) this.failures.set(stage, 0);
  }

  /** For an instance that has stopped. Its last error is kept, as history. */
  reset(): void {
    this.failures.clear();
    this.trouble = undefined;
    this.complaints = [];
    this.warn("stale", []);
    this.warn("vegas", []);
  }

  updateBegins(): void {
    this.journal.takeComplaints();
  }

  /** What the plugin warned of meanwhile stands until the next update ends. Its log has it already. */
  updateEnded(): void {
    this.complaints = this.journal.takeComplaints().map((message) => status("UNKNOWN", "PLUGIN_WARNING", message));
  }

  /** Replaces the warnings on a topic. */
  warn(topic: WarningTopic, found: readonly Status[]): void {
    const known = new Set(this.warnings.map(explain));
    const warnings = found.map((warning) => this.journal.secrets.hideInStatus(warning));
    for (const warning of warnings.filter((each) => !known.has(explain(each)))) {
      this.log.warn(warning, { instance: this.instance });
      this.journal.write("warn", explain(warning));
    }
    this.warningsByTopic.set(topic, warnings);
  }
}
