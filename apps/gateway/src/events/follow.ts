import { type CallOptions, keepWatching, type Stream } from "@glowsign/rpc";
import { err, type Result, type Status, status } from "@glowsign/status";

export type OpenWatch<T> = (options: CallOptions & { readonly signal: AbortSignal }) => Stream<T>;

/** Follows a `Watch` call until the signal is aborted. `take` gets a failure at once whenever the service is gone. */
export function follow<T>(open: OpenWatch<T>, signal: AbortSignal, take: (message: Result<T, Status>) => void): void {
  if (signal.aborted) return;
  const watch = keepWatching<T>({
    async *open(call) {
      for await (const message of open({ signal: call, failFast: true })) {
        if (!call.aborted) take(message);
        yield message;
        if (message.isErr()) return;
      }
      if (!call.aborted) take(err(stopping()));
    },
    onMessage: () => undefined,
  });
  signal.addEventListener("abort", () => watch.stop(), { once: true });
}

function stopping(): Status {
  return status("UNAVAILABLE", "SERVICE_UNAVAILABLE", "A service of the sign is stopping.", {
    hint: "If it is being restarted, it is back in a moment.",
  });
}
