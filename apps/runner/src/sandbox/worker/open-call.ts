import { type Status, status } from "@glowsign/status";
import { subjectOf } from "../failures.js";
import { MAX_OPEN_REQUEST_BYTES, MAX_OPEN_REQUESTS, MAX_REQUESTS, sizeInWords } from "../limits.js";
import { type HookJob, mayWait } from "../protocol.js";

/** A hook that has been called and has not answered, and what it has asked of the host. */
export class OpenCall {
  /** The size of each request that has no reply yet. */
  readonly openRequests = new Map<number, number>();
  /** The replies that were failures. */
  readonly failures = new Map<unknown, Status>();
  fieldsRead = 0;
  private readonly startedMs = performance.now();
  private requestCount = 0;

  constructor(
    readonly id: number,
    readonly job: HookJob,
  ) {}

  /** Time stands still in a pure hook, so that the same input always gives the same picture. */
  get nowEpochMs(): number {
    return this.job.input.nowEpochMs + (mayWait(this.job) ? Math.floor(performance.now() - this.startedMs) : 0);
  }

  /** Counts a request, and says if it is one too many. */
  admit(requestId: number, bytes: number): Status | undefined {
    this.openRequests.set(requestId, bytes);
    if (++this.requestCount > MAX_REQUESTS) return this.flood(`${MAX_REQUESTS} calls`);
    if (this.openRequests.size > MAX_OPEN_REQUESTS) return this.flood(`${MAX_OPEN_REQUESTS} calls at a time`);
    const openBytes = [...this.openRequests.values()].reduce((sum, size) => sum + size);
    return openBytes > MAX_OPEN_REQUEST_BYTES
      ? this.flood(`${sizeInWords(MAX_OPEN_REQUEST_BYTES)} at a time`)
      : undefined;
  }

  private flood(limit: string): Status {
    const message = `${subjectOf(this.job)} went over the limit of ${limit} to http, cache and storage.`;
    return status("RESOURCE_EXHAUSTED", "PLUGIN_TOO_MANY_CALLS", message, {
      hint: "The plugin has to ask for less, or await each call.",
    });
  }
}
