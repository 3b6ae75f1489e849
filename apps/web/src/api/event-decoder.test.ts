import fc from "fast-check";
import { expect, test } from "vitest";
import { KEEP_ALIVE_EVENT } from "@glowsign/api";
import { eventDecoder } from "./event-decoder.js";

const event = fc.tuple(
  fc.constantFrom("display", "on_demand", KEEP_ALIVE_EVENT),
  fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\n\ndata: 1", null, { status: "success" })),
);

test("the same events come out however the stream is cut into chunks, but for those that keep it alive", () => {
  fc.assert(
    fc.property(fc.array(event), fc.integer({ min: 1, max: 50 }), (events, chunkBytes) => {
      const sent = events.map(([name, data]) => `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`);
      const bytes = new TextEncoder().encode(`retry: 1000\n\n${sent.join("")}event: display\ndata: "cut sh`);
      const heard: unknown[] = [];
      const take = eventDecoder((...each) => heard.push(each));
      for (let at = 0; at < bytes.length; at += chunkBytes) take(bytes.subarray(at, at + chunkBytes));
      expect(heard).toEqual(events.filter(([name]) => name !== KEEP_ALIVE_EVENT));
    }),
  );
});
