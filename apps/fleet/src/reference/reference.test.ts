import { expect, test } from "vitest";
import { HubBench } from "@glowsign/testing/hub-bench";
import { expectTrueDocument } from "@glowsign/testing/openapi";
import { GUIDE } from "./guide.js";

test("the OpenAPI document tells the truth about every route", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  await bench.join(hub, "1", ["north"]);
  const call = async (method: string, path: string) => {
    const reply = await hub.fetch(path, { method });
    return { status: reply.status, json: (await reply.json()) as any };
  };
  const { json: document } = await call("GET", "/openapi.json");
  expect(document.servers).toEqual([{ url: "/api/v1" }]);
  expect(document.paths["/groups/{name}/show"].post).toMatchObject({
    "x-role": "operator",
    parameters: [{ name: "name", in: "path" }],
    requestBody: { required: true },
  });
  await expectTrueDocument(document, GUIDE.summaries, call);
});
