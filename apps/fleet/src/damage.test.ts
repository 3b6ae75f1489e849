import fc from "fast-check";
import { expect, test } from "vitest";
import { ConnectRequest } from "@glowsign/fleet-link";
import { fromThrowable } from "@glowsign/status";
import { damaged, misfilled } from "@glowsign/testing/damage";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { seal, unseal } from "./backup/seal.js";
import { logLinesFrom, reportFrom } from "./link/untrusted.js";
import { isKept, withUsage } from "./usage/day-totals.js";
import { draftOf, editedLayer } from "./wanted/draft.js";
import { fillIn } from "./wanted/references.js";
import { saveSchema } from "./wanted/requests.js";
import { EMPTY_LAYER } from "./wanted/revision.js";
import { contentsFor } from "./wanted/wanted-state.js";

const NOW = Date.parse("2026-03-02T12:00:00Z");

test("whatever a sign's damaged message says can be stored and listed", () => {
  const failure = { code: "UNAVAILABLE", reason: "DOWN", message: "It is down." };
  const messages = [
    { report: { runningId: "a.b", rejection: { wantedId: "c.d", failure }, problems: [{ subject: "tide", failure }] } },
    { logLines: { lines: [{ id: "1", epochMs: NOW, level: "warn", service: "runner", message: "Late." }] } },
    { usage: { counterId: "one", day: "2026-03-02", modes: [{ mode: "clock", seconds: 90 }] } },
  ].map((message) => ConnectRequest.encode(ConnectRequest.create(message)).finish());
  const decode = fromThrowable((bytes: Buffer) => ConnectRequest.decode(bytes));
  fc.assert(
    fc.property(fc.oneof(...messages.map(damaged)), (bytes) => {
      const { report, logLines, usage } = decode(bytes).unwrapOr(ConnectRequest.create());
      const totals = usage && isKept(usage.day, NOW) ? withUsage([], usage) : [];
      const kept = { report: reportFrom(report), lines: logLinesFrom(logLines?.lines ?? []), totals };
      expect(JSON.parse(JSON.stringify(kept))).toEqual(kept);
      expect([kept.report.runningId, ...kept.lines.map(({ service }) => service)].join()).not.toMatch(/\p{Cc}/u);
    }),
    { numRuns: 500 },
  );
});

test("misfilled settings are refused with a reason, or can be sent to a sign, and no reply has their secret", async () => {
  const request = {
    config: {
      timezone: "Europe/Oslo",
      display: { hardware: { brightness: 50 }, outputs: [{ type: "ddp", host: "panel" }] },
      plugins: {
        offers: { plugin: "text", text: "Welcome to ${name} in ${place}", display_duration: 5 },
        stocks: { symbols: ["AAPL"], coingecko_key: "${secret:coins}" },
        tide: { api_key: "hunter2" },
        clock: null,
      },
    },
    secrets: { coins: "hunter2" },
    variables: { place: "Oslo" },
    plugin_versions: { tide: { version: "1.2.0", repo_url: "https://git.example.org/tide.git", token: "hunter2" } },
  };
  const identity = { name: "North", group: "shops", id: "1" };
  const inForce = { number: 0, basedOn: 0, author: "", epochMs: 0, layer: EMPTY_LAYER };
  await fc.assert(
    fc.asyncProperty(misfilled(request), async (written) => {
      const body = saveSchema.safeParse(written).data;
      if (!body) return;
      const layerFrom = () => editedLayer(EMPTY_LAYER, body);
      const draft = await draftOf({ ...body, author: "ann", action: "config.save", layerFrom }, inForce, identity);
      if (draft.isErr()) expect(draft.error.code).toBe("INVALID_ARGUMENT");
      else expect(JSON.stringify(contentsFor([draft.value.layer], identity))).not.toContain("${secret:");
      const reply = draft.isOk() ? [draft.value.changes, draft.value.warnings] : draft.error;
      expect(JSON.stringify(reply)).not.toContain("hunter2");
    }),
    { numRuns: 300 },
  );
});

test("a value is filled in as it is, whatever it looks like", () => {
  fc.assert(
    fc.property(damaged("$& ${secret:key} $${place} ${place}").map(String), (value) => {
      const values = { variable: new Map([["place", value]]), secret: new Map([["key", "hunter2"]]) };
      expect(fillIn("in ${place}, $${place}", values)).toBe(`in ${value}, \${place}`);
    }),
  );
});

// Each try costs a third of a second, by design.
test("a damaged backup is refused", async () => {
  const file = await seal(Buffer.from("the hub's state"), "a long passphrase");
  expect(String(valueOf(await unseal(file, "a long passphrase")))).toBe("the hub's state");
  await fc.assert(
    fc.asyncProperty(damaged(file), async (bytes) => {
      fc.pre(!bytes.equals(file));
      expect(failureOf(await unseal(bytes, "a long passphrase")).code).toBe("INVALID_ARGUMENT");
    }),
    { numRuns: 6 },
  );
});
