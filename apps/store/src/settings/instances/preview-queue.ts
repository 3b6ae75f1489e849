import type { Clock } from "@glowsign/service";
import { err, type Result, type Status, status } from "@glowsign/status";

/** Each preview starts a sandbox and may fetch, so typing gets no more than a few a second. */
const SHORTEST_INTERVAL_MS = 300;
const MOST_WAITING = 4;

interface Waiter {
  readonly start: () => Promise<void>;
  readonly refuse: (why: Status) => void;
}

/** Runs one preview at a time. Of those that wait for the same instance, only the newest is run. */
export class PreviewQueue {
  private readonly waiting = new Map<string, Waiter>();
  private isBusy = false;

  constructor(private readonly clock: Clock) {}

  run<T>(instance: string, work: () => PromiseLike<Result<T, Status>>): Promise<Result<T, Status>> {
    return new Promise((resolve, reject) => {
      const refuse = (why: Status): void => resolve(err(why));
      const overtaken = this.waiting.get(instance);
      if (!overtaken && this.waiting.size >= MOST_WAITING) {
        refuse(status("RESOURCE_EXHAUSTED", "TOO_MANY_PREVIEWS", `The limit is ${MOST_WAITING} previews waiting.`));
        return;
      }
      overtaken?.refuse(status("ABORTED", "PREVIEW_SUPERSEDED", "A newer preview has taken this one's place."));
      this.waiting.set(instance, { start: async () => work().then(resolve, reject), refuse });
      if (!this.isBusy) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.isBusy = true;
    // A Map's loop also visits what is added during it.
    for (const [instance, { start }] of this.waiting) {
      this.waiting.delete(instance);
      await Promise.all([start(), new Promise<void>((resolve) => this.clock.after(SHORTEST_INTERVAL_MS, resolve))]);
    }
    this.isBusy = false;
  }
}
