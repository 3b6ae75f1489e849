import { request } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { API_PREFIX } from "@glowsign/api";
import { ApiBench } from "@glowsign/testing/api-bench";
import { TEST_TOKEN } from "@glowsign/testing/test-sign";

test("a body has a minute to come, unless it is a stream that keeps coming", async () => {
  const sign = await ApiBench.start({ plugins: {} });
  const cutOff: string[] = [];
  const [notify, backup] = ["/notify", "/backup/validate"].map((path) => {
    const headers = { authorization: `Bearer ${TEST_TOKEN}`, "content-length": 1000, expect: "100-continue" };
    const sending = request(sign.url + API_PREFIX + path, { method: "POST", headers, agent: false });
    onTestFinished(() => void sending.destroy());
    const isTaken = new Promise((resolve) => sending.once("continue", resolve));
    return { sending: sending.on("error", () => cutOff.push(path)), isTaken };
  });
  await Promise.all([notify!.isTaken, backup!.isTaken]);
  await new Promise((sent) => backup!.sending.write(Buffer.of(0x1f), sent));
  await sign.data("GET", "/display/status");

  sign.playing.clock.advance(60_000);
  await expect.poll(() => cutOff).toEqual(["/notify"]);
  sign.playing.clock.advance(60_000);
  await expect.poll(() => cutOff).toEqual(["/notify", "/backup/validate"]);
});
