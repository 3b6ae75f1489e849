import { isDeepStrictEqual } from "node:util";
import { ok } from "@glowsign/status";
import type { Stream } from "./rpc.controller.js";

/** A value that changes. Each watcher gets it as it is and then as it changes, skipping what it was too slow for. */
export class Latest<T> {
  private state: { readonly value: T } | undefined;
  private readonly wakers = new Set<() => void>();

  /** Undefined until it is first set. */
  get value(): T | undefined {
    return this.state?.value;
  }

  set(value: T): void {
    this.state = { value };
    for (const wake of this.wakers) wake();
  }

  /** Waits for a first value if there is none, and ends when the signal is aborted. */
  async *watch(signal: AbortSignal): AsyncGenerator<T, void> {
    let seen: typeof this.state;
    while (!signal.aborted) {
      const { state } = this;
      if (state && state !== seen) {
        seen = state;
        yield state.value;
      } else {
        await this.changeOrAbort(signal);
      }
    }
  }

  /** The body of a `Watch` handler. */
  async *stream<Response>(signal: AbortSignal, toResponse: (value: T) => Response): Stream<Response> {
    for await (const value of this.watch(signal)) yield ok(toResponse(value));
  }

  /** As `stream`, but a watcher hears nothing of a change that leaves its own view as it was. */
  async *views<View>(signal: AbortSignal, viewOf: (value: T) => View): Stream<View> {
    let sent: View | undefined;
    for await (const value of this.watch(signal)) {
      const view = viewOf(value);
      if (!isDeepStrictEqual(view, sent)) yield ok((sent = view));
    }
  }

  private changeOrAbort(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        this.wakers.delete(wake);
        signal.removeEventListener("abort", wake);
        resolve();
      };
      this.wakers.add(wake);
      signal.addEventListener("abort", wake);
    });
  }
}
