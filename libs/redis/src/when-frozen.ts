import { connect, type Socket } from "node:net";
import type { Cancel, Clock } from "@glowsign/service";

const PING_EVERY_MS = 5000;
const MOST_MISSED_PINGS = 4;

/** Runs `action` once if the Redis on this socket stops answering. A refusal, as while it loads its data, is an answer. */
export function whenFrozen(path: string, clock: Clock, action: () => void): Cancel {
  let missed = 0;
  let socket: Socket | undefined;
  const ping = (): void => {
    if (++missed > MOST_MISSED_PINGS) {
      action();
      return;
    }
    if (!socket?.writable) {
      socket = connect(path)
        .on("data", () => (missed = 0))
        .on("error", () => undefined);
    }
    socket.write("PING\r\n");
    cancel = clock.after(PING_EVERY_MS, ping);
  };
  let cancel = clock.after(PING_EVERY_MS, ping);
  return () => {
    cancel();
    socket?.destroy();
  };
}
