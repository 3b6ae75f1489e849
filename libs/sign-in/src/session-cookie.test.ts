import fc from "fast-check";
import type { FastifyRequest } from "fastify";
import { expect, it } from "vitest";
import { Credential } from "@glowsign/proto/access";
import { damaged } from "@glowsign/testing/damage";
import { sessionCookie, sessionOf } from "./session-cookie.js";

const NOW_MS = Date.parse("2026-03-02T12:00:00Z");
const requestWith = (cookie?: string) => ({ headers: { host: "sign:5000", cookie } }) as FastifyRequest;

it("a cookie is found among others, and is good only as it was given", () => {
  const credential = Credential.create({ tokenSha256: Buffer.alloc(32, 7) });
  const [given = ""] = sessionCookie(requestWith(), "/api/v3", credential, NOW_MS).split(";");
  const isGood = (header: string) => sessionOf(requestWith(header), NOW_MS)?.(credential) ?? false;
  expect(isGood(`glowsign_50001=other; ${given};theme=dark`)).toBe(true);
  fc.assert(
    fc.property(damaged(given), (bytes) => {
      const header = bytes.toString("latin1");
      return !isGood(header) || header.includes(given);
    }),
  );
});
