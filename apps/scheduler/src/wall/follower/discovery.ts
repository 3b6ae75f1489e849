import { randomBytes } from "node:crypto";
import { createSocket } from "node:dgram";
import { type NetworkInterfaceInfo, networkInterfaces } from "node:os";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { Kind, seal, TAG_BYTES, unseal } from "../link/datagram.js";
import type { RoleParts } from "../role.js";

const PATIENCE_MS = 1000;

/** One for each IPv4 network that this machine is on. */
export function broadcastAddresses(interfaces: NodeJS.Dict<NetworkInterfaceInfo[]> = networkInterfaces()): string[] {
  const addresses = Object.values(interfaces)
    .flatMap((each) => each ?? [])
    .filter(({ family, internal }) => family === "IPv4" && !internal)
    .map(({ address, netmask }) => {
      const mask = netmask.split(".").map(Number);
      return address
        .split(".")
        .map((part, index) => Number(part) | (255 - (mask[index] ?? 255)))
        .join(".");
    });
  return [...new Set(addresses)];
}

/** Asks at these addresses for a leader that has our key, and gives the address of the first that answers. */
export function seekLeader(
  addresses: readonly string[],
  { sync: { port }, keys, clock }: Pick<RoleParts, "sync" | "keys" | "clock">,
  signal: AbortSignal,
): Promise<Result<string, Status>> {
  const tag = randomBytes(TAG_BYTES).toString("hex");
  const socket = createSocket("udp4");
  return new Promise((resolve) => {
    const finish = (found: Result<string, Status>): void => {
      cancelWait();
      signal.removeEventListener("abort", giveUp);
      socket.removeAllListeners("message").removeAllListeners("listening").close();
      resolve(found);
    };
    const giveUp = (): void => finish(err(notFound(port)));
    const cancelWait = clock.after(PATIENCE_MS, giveUp);
    signal.addEventListener("abort", giveUp);
    // A network that is down is one more on which nobody answers.
    socket.on("error", () => undefined);
    socket.on("message", (bytes, { address }) => {
      const keyFor = (kind: Kind, asked: string): Buffer | undefined =>
        kind === Kind.Offer && asked === tag ? keys.discovery : undefined;
      if (unseal(bytes, keyFor)) finish(ok(address));
    });
    socket.bind(() => {
      socket.setBroadcast(true);
      for (const address of addresses) socket.send(seal({ kind: Kind.Seek, tag }, keys.discovery), port, address);
    });
  });
}

function notFound(port: number): Status {
  return status(
    "UNAVAILABLE",
    "WALL_LEADER_NOT_FOUND",
    `No leader with this key answers a broadcast on port ${port}.`,
    {
      hint: "Check that the leader has the same sync.key and sync.port. If broadcasts do not reach it, set sync.leader.",
    },
  );
}
