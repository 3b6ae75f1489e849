import { expect, test } from "vitest";
import { ApiBench } from "@glowsign/testing/api-bench";
import { BLUE, fill, RED } from "@glowsign/testing/test-plugins";

const START = "/display/on-demand/start";

test("a script written for LEDMatrix starts, reads and stops a request, within its token's rights", async () => {
  const sign = await ApiBench.start({ plugins: { red: fill(RED, { display_duration: 600 }), blue: fill(BLUE) } });
  await sign.playing.shows("ROTATION red");
  const state = async () => (await sign.data("GET", "/display/on-demand/status")).state;

  await sign.data("POST", START, { plugin_id: "blue", duration: 30, pinned: true, start_service: true });
  expect(await state()).toMatchObject({ active: true, mode: "blue", plugin_id: "blue", duration: 30 });
  await sign.data("POST", START, { plugin_id: "their-name", mode: "red" });
  expect(await state()).toMatchObject({ mode: "red", duration: null, remaining: null, pinned: true });

  const { image, width, height } = await sign.data("GET", "/display/current");
  const png = Buffer.from(image, "base64");
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([width, height]);
  expect(png).toEqual((await sign.call("GET", "/display/frame.png")).bytes);

  expect((await sign.data("POST", "/display/on-demand/stop")).state).toMatchObject({ active: false, mode: null });

  const { token } = await sign.data("POST", "/auth/tokens", { name: "door", role: "operator", modes: ["blue"] });
  const replies = [
    await sign.call("POST", START, {}),
    await sign.call("POST", START, { plugin_id: "gone" }),
    await sign.call("POST", START, { plugin_id: "red" }, token),
    await sign.call("POST", START, { plugin_id: "blue", mode: "red" }, token),
    await sign.call("POST", START, { plugin_id: "blue" }, token),
  ];
  expect(replies.map(({ status }) => status)).toEqual([400, 404, 403, 403, 200]);
});
