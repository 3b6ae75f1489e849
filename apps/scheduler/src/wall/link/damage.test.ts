import { type Duplex, Readable } from "node:stream";
import fc from "fast-check";
import { expect, it } from "vitest";
import { FollowerMessage, LeaderMessage } from "@glowsign/proto/wall_link";
import { damaged } from "@glowsign/testing/damage";
import { Roster } from "../leader/roster.js";
import { Kind, seal, unseal } from "./datagram.js";
import { type Codec, receive } from "./messages.js";
import { PROTOCOL_VERSION } from "./protocol.js";

function framed<T>(codec: Codec<T>, message: T): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), codec.encode(message).finish()]);
  bytes.writeUInt32BE(bytes.length - 4);
  return bytes;
}

async function received<T>(codec: Codec<T>, bytes: Buffer) {
  const messages = [];
  for await (const message of receive(Readable.from([bytes]) as Duplex, codec)) messages.push(message);
  return messages;
}

it("a datagram is taken only exactly as it was sealed", () => {
  const key = Buffer.alloc(32, 7);
  const datagram = { kind: Kind.Ping, tag: "0123456789abcdef", counter: 5, body: Buffer.from("body") };
  const sealed = seal(datagram, key);
  expect(unseal(sealed, () => key)).toEqual(datagram);
  fc.assert(
    fc.property(damaged(sealed), (bytes) => {
      expect(unseal(bytes, () => key)).toEqual(bytes.equals(sealed) ? datagram : undefined);
    }),
    { numRuns: 500 },
  );
});

it("a damaged hello is dropped or refused, or leaves a wall that can be drawn", async () => {
  const size = { width: 64, height: 32 };
  const hello = { protocolVersion: PROTOCOL_VERSION, id: "a", name: "Door", seat: -1, size, heldClips: [] };
  await fc.assert(
    fc.asyncProperty(damaged(framed(FollowerMessage, { hello })), async (bytes) => {
      const roster = new Roster(size);
      for (const message of await received(FollowerMessage, bytes)) {
        if (message.isErr()) expect(message.error.reason).toBe("WALL_MESSAGE_INVALID");
        else if (message.value.hello)
          Object.assign(roster.admit(message.value.hello, "", 0).unwrapOr({}), { isPlaced: true });
      }
      const { width = 64, places = [] } = roster.layout ?? {};
      expect(width).toBeLessThanOrEqual(8192);
      expect(places.filter((place) => place.width < 1 || place.x < 0 || place.x + place.width > width)).toEqual([]);
    }),
    { numRuns: 500 },
  );
});

it("a message may be 10 MB, and no more", async () => {
  const outcomeOf = async (bodyBytes: number) => {
    // Each of its two levels takes a byte for its field and four for its length.
    const bytes = framed(LeaderMessage, { welcome: { name: "x".repeat(bodyBytes - 10), width: 0 } });
    expect(bytes).toHaveLength(4 + bodyBytes);
    return (await received(LeaderMessage, bytes)).map((message) => message.isOk() || message.error.message);
  };
  expect(await outcomeOf(10 * 2 ** 20)).toEqual([true]);
  expect(await outcomeOf(10 * 2 ** 20 + 1)).toEqual([expect.stringContaining("limit of 10 MB")]);
});
