import { expect, test } from "vitest";
import { HUB_TOPIC_ROUTES } from "@glowsign/api";
import { HUB_SERVICES } from "@glowsign/public-proto/hub";
import { HubBench } from "@glowsign/testing/hub-bench";
import { mismatchesOf } from "@glowsign/testing/grpc-twins";
import { expectTrueDocument } from "@glowsign/testing/openapi";
import { GUIDE } from "./guide.js";

test("the OpenAPI document tells the truth about every route, and gRPC has each with the same fields", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  await bench.join(hub, "1", ["north"]);
  const call = async (method: string, path: string) => {
    const reply = await hub.fetch(path, { method });
    return { status: reply.status, json: JSON.parse(await reply.text()) };
  };
  const { json: document } = await call("GET", "/openapi.json");
  expect(document.servers).toEqual([{ url: "/api/v1" }]);
  expect(document.paths["/groups/{name}/show"].post).toMatchObject({
    "x-role": "operator",
    parameters: [{ name: "name", in: "path" }],
    requestBody: { required: true },
  });
  await expectTrueDocument(document, GUIDE.summaries, call);
  expect(mismatchesOf(Object.values(HUB_SERVICES), document, HUB_TOPIC_ROUTES)).toEqual([]);
});
