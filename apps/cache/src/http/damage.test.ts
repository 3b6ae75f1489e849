import fc from "fast-check";
import { expect, test } from "vitest";
import { FetchRequest } from "@glowsign/proto/cache";
import { damaged } from "@glowsign/testing/damage";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { KB, MB } from "../bounds/sizes.js";
import { retryAfterMsOf } from "./back-off.js";
import { packReply, unpackReply } from "./reply.js";
import { parseRequest, redirected } from "./request.js";

const RUNS = { numRuns: 500 };
const ADDRESS = "https://ann:secret@example.org:8443/feed?key=secret#top";
const parse = (request: Partial<FetchRequest>) => parseRequest(FetchRequest.create({ url: ADDRESS, ...request }));
const garbled = (text: string) => damaged(text).map(String);

test("a garbled request is refused without being quoted, or has no credentials left in its URL", () => {
  fc.assert(
    fc.property(garbled(ADDRESS), garbled("Bearer secret"), (url, key) => {
      const request = parse({ url, headers: { "X-Key": key } });
      if (request.isErr()) expect(request.error.message).not.toContain("secret");
      else expect(request.value.url).toMatchObject({ username: "", password: "", hash: "" });
    }),
    RUNS,
  );
});

test("a garbled redirect takes credentials to no other origin", () => {
  const from = valueOf(parse({ headers: { "X-Key": "secret" } }));
  fc.assert(
    fc.property(garbled("https://example.org:8443/moved"), (location) => {
      const next = redirected(from, 302, location);
      if (next.isErr()) expect(next.error.reason).toBe("BAD_REDIRECT");
      else expect(next.value.headers.size).toBe(next.value.url.origin === from.url.origin ? 2 : 0);
    }),
    RUNS,
  );
});

test("a garbled Retry-After is ignored, or is a wait", () => {
  const date = "Mon, 02 Mar 2026 12:00:00 GMT";
  fc.assert(
    fc.property(fc.oneof(garbled("120"), garbled("Mon, 02 Mar 2026 12:02:00 GMT")), garbled(date), (after, sent) => {
      expect(retryAfterMsOf({ "retry-after": after, date: sent }, Date.parse(date)) ?? 0).toBeGreaterThanOrEqual(0);
    }),
    RUNS,
  );
});

test("a damaged stored reply is a miss, or has a route that can be checked", () => {
  const route = [{ origin: "https://example.org", address: "192.0.2.1" }];
  const reply = { status: 200, headers: { etag: "1" }, body: Buffer.from("a\nb"), route, lastKey: "key" };
  expect(unpackReply(packReply(reply))).toMatchObject(reply);
  fc.assert(
    fc.property(damaged(packReply(reply)), (bytes) =>
      (unpackReply(bytes)?.route ?? []).every(({ origin }) => URL.canParse(origin)),
    ),
    RUNS,
  );
});

test.each([
  ["1 MB", (over: number) => ({ method: "POST", body: Buffer.alloc(MB + over) })],
  ["8 KB", (over: number) => ({ url: "https://example.org/".padEnd(8 * KB + over, "a") })],
  ["16 KB", (over: number) => ({ headers: { a: "b".repeat(16 * KB - 1 + over) } })],
])("a request may reach the limit of %s, and not pass it", (limit, request) => {
  expect(parse(request(0)).isOk()).toBe(true);
  expect(failureOf(parse(request(1))).message).toContain(limit);
});
