// The rules of link.proto that take time, on a fake clock. test/e2e/fleet has the rest, with whole signs.
import { expect, test } from "vitest";
import { Command, type ConnectResponse, Hello, type Usage } from "@glowsign/fleet-link";
import { HubContact } from "@glowsign/proto/membership";
import { MembershipClient, NotificationClient } from "@glowsign/rpc";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { cleanUp } from "@glowsign/testing/lifetime";
import { HubBench } from "@glowsign/testing/hub-bench";
import { PlayingBench } from "@glowsign/testing/playing-bench";
import { valueOf } from "@glowsign/testing/services";
import { makeCredential } from "@glowsign/testing/simulated-sign";
import { CommandRunner } from "./command.runner.js";
import { HubConnection } from "./hub.connection.js";
import { UsageMeter } from "./usage.meter.js";
import { UsageSender } from "./usage.sender.js";

const MINUTE_MS = 60_000;

test("a command is carried out once, in its turn, and not after its expiry", async () => {
  const { onDemand, clock, services } = await PlayingBench.start({ plugins: {} });
  const notifications = new NotificationClient(services.connections);
  const runner = new CommandRunner({ onDemand, notifications, clock }, new AbortController().signal, () => false);
  const take = (id: string, more: Partial<Command>) => runner.take(Command.create({ id, expiresInMs: 5000, ...more }));
  const notify = (id: string) => take(id, { notify: { id, text: id, urgent: false, durationMs: Infinity } });

  const answers = await Promise.all([notify("one"), take("two", { dismiss: {} }), notify("one"), take("new", {})]);
  expect(answers.map(({ commandId, failure }) => [commandId, failure?.code])).toEqual([
    ["one", undefined],
    ["two", undefined],
    ["one", undefined],
    ["new", "UNIMPLEMENTED"],
  ]);
  const late = notify("late");
  clock.advance(5000);
  expect((await late).failure?.code).toBe("DEADLINE_EXCEEDED");
  expect(valueOf(await notifications.listNotifications({})).notifications).toEqual([]);
});

test("a stream on which the hub has said nothing for three heartbeats is given up", async () => {
  const hub = await new HubBench().replica();
  const { token } = await hub.post("/enrolments", { group: "shops" });
  const clock = new FakeClock();
  const contact = HubContact.create({ url: `grpc://${hub.grpcAddress}`, credential: makeCredential() });
  const connection = new HubConnection(contact, clock);
  cleanUp(() => connection.close());
  expect((await connection.enrol({ token, name: "" }, new AbortController().signal)).isOk()).toBe(true);
  const heard: ConnectResponse[] = [];
  const ended = connection.connect(Hello.create(), (message) => heard.push(message));
  await expect.poll(() => heard.at(-1)?.wantedState).toBeDefined();

  clock.advance(3 * heard[0]!.welcome!.heartbeatMs - 1);
  expect(await Promise.race([ended, Promise.resolve("open")])).toBe("open");
  clock.advance(1);
  expect((await ended).failure.message).toContain("has said nothing for 90 s");
});

test("time on screen counts for the sign's own day, whatever happens to the date", () => {
  const clock = new FakeClock("2026-03-02T14:50:00Z");
  const meter = new UsageMeter(clock, () => "Asia/Tokyo");
  const days = () => meter.totals().map(({ day, seconds }) => [day, seconds]);
  meter.show("clock");
  clock.advance(10 * MINUTE_MS);
  const sent = meter.totals();
  clock.advance(MINUTE_MS);
  meter.show(undefined);
  clock.advance(MINUTE_MS);
  meter.show("(off)");
  clock.jumpTo("2026-03-09T00:00:00Z");
  clock.advance(MINUTE_MS);
  expect(days()).toEqual([
    ["2026-03-02", { clock: 600 }],
    ["2026-03-03", { clock: 60, "(off)": 60 }],
  ]);

  // The hub's word is of what it was sent, so a day that has grown since then stays.
  for (const day of meter.totals()) meter.drop(day, sent);
  expect(days()).toEqual([["2026-03-03", { clock: 60, "(off)": 60 }]]);
});

test("hours are written to the card only while the hub does not take them, and are sent after a restart", async () => {
  const { clock, services } = await PlayingBench.start({ fleet: { url: "grpc://127.0.0.1:1" }, plugins: {} });
  const store = new MembershipClient(services.connections);
  let credential = "";
  for await (const standing of store.watchMembership({}))
    if ((credential = valueOf(standing).hub?.credential ?? "")) break;
  const kept = async () => valueOf(await store.getUnsentUsage({})).days.map(({ seconds }) => seconds);
  const run = () => {
    const [life, sent] = [new AbortController(), [] as Usage[]];
    cleanUp(() => life.abort());
    const sender = new UsageSender(
      credential,
      { store, clock, screen: screenOf("clock"), timeZone: () => "UTC" },
      life.signal,
      (usage) => sent.push(usage),
    );
    return { sender, life, sent };
  };
  /** A call to the store lets the sender do what has fallen due. */
  const pass = async (minutes: number) => {
    for (let left = minutes; left > 0; left -= 15) await kept().then(() => clock.advance(15 * MINUTE_MS));
  };

  const first = run();
  await pass(45);
  expect(await kept()).toEqual([]);
  await pass(15);
  await expect.poll(kept).toEqual([{ clock: 3600 }]);
  first.life.abort();

  const second = run();
  await expect.poll(() => second.sent).toMatchObject([{ modes: [{ mode: "clock", seconds: 3600 }] }]);
  second.sender.noteStored(second.sent[0]!);
  await expect.poll(kept).toEqual([]);
});

async function* screenOf(mode: string): AsyncGenerator<string> {
  yield await Promise.resolve(mode);
}
