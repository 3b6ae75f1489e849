import { setTimeout as sleep } from "node:timers/promises";
import type { RolloutReply } from "@glowsign/api";
import { ok, type Result, ResultAsync, type Status } from "@glowsign/status";
import type { SignClient } from "../sign/sign.client.js";
import { remark } from "../terminal/remark.js";
import { progressOf } from "./describe.js";

const LOOK_EVERY_MS = 500;
/** A rollout outlasts a hub's restart, so waiting for it does too, once the hub has answered. */
const ABSENCE_BORNE_MS = 60_000;

export function pathOfRollout(id: string): string {
  return `/rollouts/${encodeURIComponent(id)}`;
}

/** Waits until it has ended, and tells of its progress on standard error. */
export function followRollout(hub: SignClient, id: string): ResultAsync<RolloutReply, Status> {
  const follow = async (): Promise<Result<RolloutReply, Status>> => {
    let told = "";
    for (let heardMs = -Infinity, pauseMs = 0; ; pauseMs = LOOK_EVERY_MS) {
      await sleep(pauseMs);
      const rollout = await hub.get<RolloutReply>(pathOfRollout(id));
      if (rollout.isErr()) {
        if (rollout.error.code === "UNAVAILABLE" && performance.now() - heardMs < ABSENCE_BORNE_MS) continue;
        return rollout;
      }
      if (rollout.value.ended_at !== null) return ok(rollout.value);
      heardMs = performance.now();
      const progress = `${rollout.value.state}: ${progressOf(rollout.value)}`;
      if (progress !== told) remark((told = progress));
    }
  };
  return new ResultAsync(follow());
}

export function hasGoneWell({ state, failed }: RolloutReply): boolean {
  return state === "completed" && failed === 0;
}
