import { PassThrough } from "node:stream";
import { expect, it } from "vitest";
import { ApiBench } from "@glowsign/testing/api-bench";
import { GlowsignProcess } from "@glowsign/testing/glowsign-process";
import { fill, RED } from "@glowsign/testing/test-plugins";
import { TEST_TOKEN } from "@glowsign/testing/test-sign";
import { Analyser } from "./analyser.js";
import { CD, pcmOf, tone, wavOf } from "./tones.test-support.js";

const BARS = 16;
const barOf = (hertz: number) => new Analyser(CD.rate, BARS).edges.findIndex((edge) => edge > hertz) - 1;

it("draws a tone on the sign, gives the sign back when the sound pauses, and takes it again when it goes on", async () => {
  const { url, playing } = await ApiBench.start({ plugins: { a: fill(RED) } });
  const fullBars = async () => {
    const { rgb } = await playing.frame();
    const isFull = (bar: number) => rgb.readUIntBE((3 * 64 + bar * 4) * 3, 3) > 0;
    return Array.from({ length: BARS }, (_, bar) => bar).filter(isFull);
  };
  const sound = new PassThrough();
  const command = new GlowsignProcess(
    ["spectrum"],
    { GLOWSIGN_URL: url, GLOWSIGN_TOKEN: TEST_TOKEN },
    undefined,
    sound,
  );

  sound.write(wavOf(tone(1000), 0.8));
  await expect.poll(fullBars).toEqual([barOf(1000)]);
  await playing.shows("ROTATION a");

  sound.write(pcmOf(tone(4400), 0.8));
  await expect.poll(fullBars).toEqual([barOf(4400)]);
  sound.end();
  expect(await command.ended).toMatchObject({ code: 0, stdout: "", stderr: "" });
  await playing.shows("ROTATION a");
});
