import { expect, test } from "vitest";
import { TOPIC_ROUTES } from "@glowsign/api";
import { SIGN_SERVICES } from "@glowsign/public-proto/sign";
import { ApiBench } from "@glowsign/testing/api-bench";
import { mismatchesOf } from "@glowsign/testing/grpc-twins";
import { expectTrueDocument, operationsOf } from "@glowsign/testing/openapi";
import { fill, RED } from "@glowsign/testing/test-plugins";
import { GUIDE } from "./guide.js";

test("the OpenAPI document tells the truth about every route, and gRPC has each with the same fields", async () => {
  const sign = await ApiBench.start({ plugins: { red: fill(RED) } });
  await sign.playing.shows("ROTATION red");
  const { json: document } = await sign.call("GET", "/openapi.json", undefined, await sign.viewerToken());
  await expectTrueDocument(document, GUIDE.summaries, (method, path) => sign.call(method, path));
  expect(mismatchesOf(Object.values(SIGN_SERVICES), document, TOPIC_ROUTES)).toEqual([]);

  const operations = Object.fromEntries(operationsOf(document));
  const json = (schema: object) => ({ content: { "application/json": { schema } } });
  expect(operations).toMatchObject({
    "POST /display/show": {
      "x-role": "operator",
      requestBody: { required: true, ...json({ required: ["mode"] }) },
      responses: { 200: json({ $ref: "#/components/schemas/ShowReply" }) },
    },
    "POST /display/clear": { requestBody: { required: false } },
    "PUT /uploads/:name": {
      "x-role": "admin",
      parameters: [{ name: "name", in: "path", required: true }],
      requestBody: { content: { "application/octet-stream": {} } },
    },
    "GET /plugins/config": { parameters: [{ name: "plugin_id", in: "query", required: true }] },
    "POST /auth/session": { security: [] },
  });
});
