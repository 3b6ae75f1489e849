import type { Cancel, Clock } from "@glowsign/service";

/** Writes the newest of a run of values in the background, and never those that it replaced in the meantime. */
export class DeferredWrite<T> {
  private pending: { readonly value: T } | undefined;
  private cancelTimer: Cancel | undefined;
  private writing = Promise.resolve();

  constructor(
    private readonly clock: Clock,
    private readonly write: (value: T) => Promise<void>,
  ) {}

  /** A later value does not put off a write that is already due. */
  set(value: T, withinMs: number): void {
    this.pending = { value };
    if (withinMs === 0) void this.flush();
    else this.cancelTimer ??= this.clock.after(withinMs, () => void this.flush());
  }

  flush(): Promise<void> {
    this.cancelTimer?.();
    this.cancelTimer = undefined;
    return (this.writing = this.writing.then(async () => {
      const { pending } = this;
      this.pending = undefined;
      if (pending) await this.write(pending.value);
    }));
  }
}
