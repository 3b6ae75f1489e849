import { expect, it } from "vitest";
import { ApiBench } from "@glowsign/testing/api-bench";
import { fill, RED } from "@glowsign/testing/test-plugins";

it("a token's 120th call to show or notify is carried out, and its 121st is not", async () => {
  const sign = await ApiBench.start({ plugins: { a: fill(RED) } });
  await sign.playing.shows("ROTATION a");
  const calls = [
    ["/display/show", { mode: "a" }],
    ["/display/on-demand/start", { mode: "a" }],
    ["/notify", { id: "tea", text: "Tea" }],
  ] as const;
  for (let round = 0; round < 120 / calls.length; round++)
    for (const [path, body] of calls) await sign.data("POST", path, body);
  for (const [path, body] of calls) {
    const { status, bytes } = await sign.call("POST", path, body);
    expect([status, bytes.toString()], path).toEqual([429, expect.stringContaining("120 calls a minute")]);
  }
});

it("the 200th instance is made, and the 201st is not", async () => {
  const config = { plugin: "clock", enabled: false };
  const plugins = Object.fromEntries(Array.from({ length: 199 }, (_, index) => [`i${index}`, config]));
  const sign = await ApiBench.start({ plugins });
  await sign.data("POST", "/plugins/config", { plugin_id: "last", config });
  const { json } = await sign.call("POST", "/plugins/config", { plugin_id: "extra", config });
  expect(json).toMatchObject({ status: "error", message: expect.stringContaining("limit of 200 instances") });
  expect((await sign.call("GET", "/plugins/config?plugin_id=extra")).status).toBe(404);
});
