import { expect, test } from "vitest";
import { okAsync, ResultAsync } from "@glowsign/status";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { failureOf } from "@glowsign/testing/services";
import { Admission } from "./admission.js";

test("turns a stampede away with turns that are spread out, and lets signs in again when there is room", async () => {
  const admission = new Admission(new FakeClock());
  let finish = (): void => undefined;
  const slow = ResultAsync.fromSafePromise(new Promise<void>((resolve) => (finish = resolve)));
  const calls = Array.from({ length: 503 }, () => admission.run(() => slow));
  const refusals = (await Promise.all(calls.slice(500))).map(failureOf);
  expect(refusals.map((refusal) => [refusal.reason, admission.retryAfterMs(refusal)])).toEqual([
    ["HUB_BUSY", 2],
    ["HUB_BUSY", 4],
    ["HUB_BUSY", 6],
  ]);
  finish();
  expect((await Promise.all(calls)).filter((outcome) => outcome.isOk())).toHaveLength(500);
  expect((await admission.run(() => okAsync())).isOk()).toBe(true);
});
