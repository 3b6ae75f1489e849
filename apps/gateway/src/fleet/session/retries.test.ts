// When a sign tries again, by the rules of link.proto.
import { promisify } from "node:util";
import { type sendUnaryData, Server, ServerCredentials } from "@grpc/grpc-js";
import { expect, onTestFinished, test } from "vitest";
import { LinkServiceService, Report, toRefusal, WantedState } from "@glowsign/fleet-link";
import { HubContact } from "@glowsign/proto/membership";
import { errAsync, okAsync, type Status, status } from "@glowsign/status";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { makeCredential } from "@glowsign/testing/simulated-sign";
import type { SessionParts } from "../session.parts.js";
import { Convergence } from "./convergence.js";
import { HubCaller } from "./hub.caller.js";

/** It also tells what was waited for, so that a test need not move it in steps to find out. */
class NotingClock extends FakeClock {
  readonly delaysMs: number[] = [];

  override after(delayMs: number, action: () => void) {
    this.delaysMs.push(delayMs);
    return super.after(delayMs, action);
  }

  /** Lets the nth wait pass, once it has begun. */
  async passWait(nth: number): Promise<number> {
    await expect.poll(() => this.delaysMs.length, { interval: 2 }).toBe(nth);
    this.advance(this.delaysMs[nth - 1]!);
    return this.delaysMs[nth - 1]!;
  }
}

/** A sign that calls a hub which refuses each enrolment. */
async function callRefusingHub(token: string, refusal: Status, retryAfterMs?: number) {
  const [server, clock, endings] = [new Server(), new NotingClock(), [] as Status[]];
  server.addService(
    { enrol: LinkServiceService.enrol },
    { enrol: (_call: unknown, answer: sendUnaryData<never>) => answer(toRefusal(refusal, retryAfterMs)) },
  );
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", ServerCredentials.createInsecure());
  const hub = HubContact.create({ url: `grpc://127.0.0.1:${port}`, credential: makeCredential(), token });
  const listener = { report: () => Report.create(), onMessage: () => undefined, onEnd: endings.push.bind(endings) };
  const caller = new HubCaller(hub, false, listener, { clock } as unknown as SessionParts);
  onTestFinished(() => caller.close().then(() => server.forceShutdown()));
  return { clock, endings };
}

test("a busy hub is left alone for as long as it asks, on top of a delay that doubles", async () => {
  const { clock, endings } = await callRefusingHub("a-token", status("UNAVAILABLE", "HUB_BUSY", "Busy."), 30_000);
  for (const [index, delayMs] of [1000, 2000, 4000, 8000, 16_000, 20_000].entries()) {
    const waitedMs = await clock.passWait(index + 1);
    expect(endings.map(({ reason }) => reason)).toEqual(Array(index + 1).fill("HUB_BUSY"));
    expect(waitedMs).toBeGreaterThanOrEqual(30_000 + delayMs / 2);
    expect(waitedMs).toBeLessThanOrEqual(30_000 + delayMs);
  }
});

test.each([
  ["a-token", "It is used up."],
  [" ", "The sign has no enrolment token to join with."],
])("a sign that is refused with the token %j says: %s", async (token, message) => {
  const { endings } = await callRefusingHub(token, status("PERMISSION_DENIED", "ENROLMENT_REFUSED", "It is used up."));
  await expect.poll(() => endings).toMatchObject([{ reason: "ENROLMENT_REFUSED", message }]);
});

/** A store that fails in these ways, one after another, and then applies what it is given. */
function converge(...failures: Status[]) {
  const [clock, warnings] = [new NotingClock(), [] as Status[]];
  const store = { applyWantedState: () => (failures.length > 0 ? errAsync(failures.shift()) : okAsync({})) };
  const parts = { store, clock, log: { warn: warnings.push.bind(warnings) } } as unknown as SessionParts;
  const convergence = new Convergence("credential", parts, () => undefined);
  convergence.offer(WantedState.create({ id: "wanted" }));
  return { convergence, clock, warnings };
}

test("a download that failed is tried again, ever less often, and is logged once", async () => {
  const failure = status("UNAVAILABLE", "DOWNLOAD_FAILED", "The host is not answering.");
  const { convergence, clock, warnings } = converge(failure, failure);
  await expect.poll(() => convergence.rejection).toEqual({ wantedId: "wanted", failure });
  expect([await clock.passWait(1), await clock.passWait(2)]).toEqual([30_000, 60_000]);
  await expect.poll(() => convergence).toMatchObject({ rejection: undefined, isApplying: false });
  expect(warnings).toHaveLength(1);
});

test("settings that were refused are tried again only when they are sent again", async () => {
  const { convergence, clock } = converge(status("INVALID_ARGUMENT", "SETTINGS_INVALID", "rows is wrong."));
  await expect.poll(() => convergence.rejection).toBeDefined();
  expect(clock.delaysMs).toEqual([]);
  convergence.offer(WantedState.create({ id: "wanted" }));
  await expect.poll(() => convergence.rejection).toBeUndefined();
});
