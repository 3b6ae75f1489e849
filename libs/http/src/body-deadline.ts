import type { FastifyInstance } from "fastify";
import type { Clock } from "@glowsign/service";

const BODY_DEADLINE_MS = 60_000;

/** Hangs up on a request whose body is too long in coming. Node's own limit cannot make an exception for a route. */
export function limitBodyTime(server: FastifyInstance, clock: Clock): void {
  server.addHook("onRequest", ({ raw, headers, routeOptions }, reply, done) => {
    if (headers["content-length"] === undefined && headers["transfer-encoding"] === undefined) {
      done();
      return;
    }
    const { socket } = raw;
    let bytesBefore = socket.bytesRead;
    const look = (): void => {
      if (raw.complete) return;
      // Once it has been answered, as a stranger's is at once, no handler is reading it.
      const isFlowing = routeOptions.config.takesStream && !reply.sent && socket.bytesRead > bytesBefore;
      bytesBefore = socket.bytesRead;
      if (isFlowing) cancel = clock.after(BODY_DEADLINE_MS, look);
      else socket.destroy();
    };
    let cancel = clock.after(BODY_DEADLINE_MS, look);
    const stop = (): void => {
      cancel();
      socket.off("close", stop);
    };
    raw.once("end", stop);
    socket.once("close", stop);
    done();
  });
}
