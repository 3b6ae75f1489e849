import type { Move } from "../move.js";

export function readSync({ config, sign, toDo }: Move): void {
  sign.copy(config, "sync.role", "sync.port", "sync.follower_position");
  if ((sign.get("sync.role") ?? "standalone") === "standalone" || sign.get("sync.key")) return;
  toDo.push(
    "Set sync.key to the same secret on the leader and on its follower, and run Glowsign on both. " +
      "LEDMatrix has no key, and the wall does not form without one.",
  );
}
