import { describe, expect, test } from "vitest";
import { status } from "@glowsign/status";
import type { FleetSign } from "../signs/fleet.js";
import { decide, LONGEST_STEP_MS } from "./decide.js";
import type { Rollout, Stages } from "./rollout.js";

const failure = status("INVALID_ARGUMENT", "NO", "It is no good.");
const STAGES: Stages = { first: 2, wavePercent: 50, soakMs: 3000, timeoutMs: 10_000, maxFailurePercent: 25 };
const STATUSES = {
  o: { runningId: "old.1", problems: [] },
  n: { runningId: "new.1", problems: [] },
  r: { runningId: "old.1", problems: [], rejection: { wantedId: "new.1", failure } },
  p: { runningId: "new.1", problems: [{ subject: "instance:a", failure }] },
};

/** A letter a sign: it runs the Old or the New revision, has Rejected it, or has a Problem. A capital is offline. */
function look(reached: string, others: string, changes: Partial<Rollout> = {}, earlierProblems: string[] = []) {
  const signs = Array.from(reached + others, (letter, index) => ({
    sign: { id: `${index}` },
    name: `sign ${index}`,
    isOnline: letter === letter.toLowerCase(),
    status: STATUSES[letter.toLowerCase() as keyof typeof STATUSES],
  })) as unknown as FleetSign[];
  const rollout = {
    to: { uid: "new" },
    stages: STAGES,
    wave: 1,
    waitedMs: 0,
    soakedMs: 0,
    checkedEpochMs: 0,
    ...changes,
  };
  const ids = new Map(Array.from(reached, (_, index) => [`${index}`, earlierProblems]));
  const decision = decide(rollout as Rollout, signs, ids, 1000);
  return decision.kind === "widen" ? decision.signs.map(({ sign }) => sign.id).join() : decision;
}

describe("a staged rollout", () => {
  test("starts with a few online signs or with those asked for, and never ends untried", () => {
    expect(look("", "Oooo")).toBe("1,2");
    expect(look("", "oooO", { stages: { ...STAGES, firstSigns: ["3"] } })).toBe("3");
    expect(look("", "OO", { waitedMs: 1e9 })).toMatchObject({ kind: "wait" });
  });

  test("widens only once a wave has run well for long enough without a break", () => {
    expect(look("nn", "oooooo")).toEqual({ kind: "wait", waitedMs: 0, soakedMs: 1000 });
    expect(look("nN", "oooooo", { soakedMs: 2000 })).toEqual({ kind: "wait", waitedMs: 1000, soakedMs: 0 });
    expect(look("nn", "Oooooo", { soakedMs: 2000 })).toBe("3,4,5,6");
    expect(look("nnnr", "O", { soakedMs: 2000 })).toMatchObject({
      state: "completed",
      outcome: "3 applied it, 1 failed, 1 will get it later.",
    });
  });

  test("rolls back for rejections and new problems beyond the tolerance, but not for old problems", () => {
    const outcome = "1 of 2 failed in wave 1. sign 1: It is no good.";
    expect(look("nr", "oo")).toMatchObject({ state: "rolled-back", outcome });
    expect(look("np", "oo")).toMatchObject({ state: "rolled-back", outcome });
    expect(look("np", "oo", {}, ["instance:a"])).toMatchObject({ kind: "wait" });
  });

  test("rolls back for silence, but not for the hub's own", () => {
    for (const wave of ["no", "nN", "nnro"])
      expect(look(wave, "oo", { waitedMs: 9000 })).toMatchObject({ outcome: expect.stringMatching(/went silent/) });
    expect(look("NN", "oo", { checkedEpochMs: -3_600_000 })).toMatchObject({ waitedMs: LONGEST_STEP_MS });
  });
});

test("a rollout to the whole group waits for its online signs, and never rolls back", () => {
  expect(look("", "nro", { stages: undefined })).toMatchObject({ kind: "wait" });
  expect(look("", "nrO", { stages: undefined })).toMatchObject({
    state: "completed",
    tally: { applied: 1, failed: 1 },
  });
  expect(look("", "rro", { stages: undefined, waitedMs: 300_000 })).toMatchObject({ state: "completed" });
});
