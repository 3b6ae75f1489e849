import type { LogLevel } from "@glowsign/sdk-runtime";
import { err, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { FieldsRead } from "./fields-read.js";
import { CONCURRENT_REQUESTS, LOG_WINDOW_MS, MAX_LOG_LINES } from "./limits.js";
import type { HostRequest, PluginCode } from "./protocol.js";
import type { PluginHost } from "./sandbox.js";

/** How many quick calls in a row bring a kind of call back to the shared worker. */
const QUICK_CALLS_TO_RETURN = 3;

let lastId = 0;

/** Whom calls are run for: a plugin's instance, or a lone scene. It outlives the workers that run them. */
export class Tenant {
  readonly id = ++lastId;
  readonly fieldsRead = new FieldsRead();
  cpuMs = 0;
  memoryBytes = 0;
  readsTime = false;
  /** Kinds of call whose last one kept to its time. */
  private readonly tried = new Set<string>();
  /** Kinds of call that have overrun, and how many quick ones each still owes. */
  private readonly slow = new Map<string, number>();
  private freeSlots = CONCURRENT_REQUESTS;
  private readonly waitingForSlot: (() => void)[] = [];
  private logWindow = { endMs: 0, lines: 0 };

  constructor(
    /** Tenants of one group share a place in the queue. */
    readonly group: string,
    private readonly host: Partial<PluginHost>,
    readonly code?: PluginCode,
    private readonly isTrusted = false,
  ) {}

  isTried(callKind: string): boolean {
    return this.tried.has(callKind) || (this.isTrusted && !this.isSlow(callKind));
  }

  isSlow(callKind: string): boolean {
    return this.slow.has(callKind);
  }

  noteOverrun(callKind: string): void {
    this.tried.delete(callKind);
    this.slow.set(callKind, QUICK_CALLS_TO_RETURN);
  }

  /** It needed more than a slice, and kept to its limit. */
  noteSlow(callKind: string): void {
    this.tried.add(callKind);
    this.slow.set(callKind, QUICK_CALLS_TO_RETURN);
  }

  noteQuick(callKind: string): void {
    this.tried.add(callKind);
    const owed = (this.slow.get(callKind) ?? 0) - 1;
    if (owed > 0) this.slow.set(callKind, owed);
    else this.slow.delete(callKind);
  }

  /** Runs `work` as soon as few enough of this tenant's requests are under way. */
  async withSlot<T>(work: () => Promise<T>): Promise<T> {
    if (this.freeSlots > 0) this.freeSlots -= 1;
    else await new Promise<void>((resolve) => this.waitingForSlot.push(resolve));
    try {
      return await work();
    } finally {
      const next = this.waitingForSlot.shift();
      if (next) next();
      else this.freeSlots += 1;
    }
  }

  async ask({ method, parameters }: HostRequest): Promise<Result<unknown, Status>> {
    try {
      const answer = this.host[method] as (...values: readonly unknown[]) => ResultAsync<unknown, Status>;
      return await answer.apply(this.host, parameters);
    } catch (cause) {
      // A bug of ours, but one that a plugin's arguments brought out must not end the process.
      return err(status("INTERNAL", "HOST_FAILED", `Glowsign failed in ${method}.`, { cause }));
    }
  }

  log(level: LogLevel, message: string): void {
    const nowMs = performance.now();
    if (nowMs >= this.logWindow.endMs) this.logWindow = { endMs: nowMs + LOG_WINDOW_MS, lines: 0 };
    this.logWindow.lines += 1;
    if (this.logWindow.lines <= MAX_LOG_LINES) this.host.log?.(level, message);
    else if (this.logWindow.lines === MAX_LOG_LINES + 1) {
      this.host.log?.("warn", `Lines were dropped: the limit is ${MAX_LOG_LINES} in ${LOG_WINDOW_MS / 1000} s.`);
    }
  }
}
