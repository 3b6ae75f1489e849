import type { IPublishPacket } from "mqtt";
import { expect, it } from "vitest";
import type { Log } from "@glowsign/service";
import { ok } from "@glowsign/status";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { CommandQueue } from "./command.queue.js";

const packet = (payload: string) => ({ topic: "set/show", payload, retain: false }) as IPublishPacket;

it("a bug fails its own command, and the next is carried out", async () => {
  const logged: string[] = [];
  const log = { error: (message: string) => logged.push(message) } as unknown as Log;
  const queue = new CommandQueue((_topic, payload) => ok(JSON.parse(payload)), log);
  const [first, second] = await Promise.all([queue.take(packet("{")), queue.take(packet("2"))]);
  expect([failureOf(first).reason, valueOf(second)]).toEqual(["BUG", 2]);
  expect(logged).toEqual(["The command on set/show failed unexpectedly."]);
});
