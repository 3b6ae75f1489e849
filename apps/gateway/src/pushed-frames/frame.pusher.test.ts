import { PassThrough } from "node:stream";
import { expect, it } from "vitest";
import { LeaseClient, NotificationClient } from "@glowsign/rpc";
import { PlayingBench } from "@glowsign/testing/playing-bench";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { fill, GREEN, RED } from "@glowsign/testing/test-plugins";
import { FramePusher } from "./frame.pusher.js";

const PUSHED = "ON_DEMAND pushed frames";
const grey = (level: number, width = 64) => ({ width, height: 32, rgb: Buffer.alloc(width * 32 * 3, level) });

async function sign() {
  const bench = await PlayingBench.start({ plugins: { a: fill(RED, { display_duration: 600 }), b: fill(GREEN) } });
  const pusher = new FramePusher(bench.display, new LeaseClient(bench.services.connections), bench.clock);
  const level = async () => (await bench.frame()).rgb[2];
  const push = () => {
    const frames = new PassThrough({ objectMode: true });
    const outcome = pusher.push(frames, "radio");
    const show = async (to: number) => {
      frames.write(grey(to));
      await expect.poll(level).toBe(to);
    };
    return { frames, outcome, show };
  };
  const pin = async (mode: string) =>
    valueOf(await bench.onDemand.show({ wish: { mode, durationMs: Infinity, queue: false }, requester: "owner" }));
  return { bench, push, pin, level };
}

it("shows frames for as long as they come, under an urgent notification, and then what they interrupted", async () => {
  const { bench, push, pin, level } = await sign();
  await pin("b");
  const { frames, outcome, show } = push();
  for (let second = 1; second <= 10; second++) {
    await show(second);
    bench.clock.advance(1000);
    await expect.poll(async () => valueOf(await bench.onDemand.getOnDemand({})).state?.active?.requester).toBe("radio");
  }
  expect(await bench.showing()).toBe(PUSHED);

  const notifications = new NotificationClient(bench.services.connections);
  valueOf(await notifications.notify({ id: "fire", message: { text: "Fire" }, urgent: true, requester: "owner" }));
  await expect.poll(level).not.toBe(10);
  valueOf(await notifications.dismiss({ all: true, requester: "owner" }));
  await show(11);

  frames.end();
  expect(valueOf(await outcome)).toBe(11);
  await bench.shows("ON_DEMAND b");
});

it("goes back when frames stall, are the wrong size, or give way to a later request", async () => {
  const { bench, push, pin } = await sign();
  const stalling = push();
  await stalling.show(7);
  bench.clock.advance(2000);
  expect(failureOf(await stalling.outcome).reason).toBe("FRAMES_STALLED");
  await bench.shows("ROTATION a");

  const wide = push();
  wide.frames.end(grey(7, 128));
  expect(failureOf(await wide.outcome).message).toBe("The frame is 128x32, and the sign is 64x32.");
  const short = push();
  short.frames.end({ ...grey(7), rgb: Buffer.alloc(5) });
  expect(failureOf(await short.outcome).message).toBe("A frame of 64x32 has 6144 bytes, and this one has 5.");

  await pin("a");
  bench.clock.advance(10);
  const replaced = push();
  await replaced.show(9);
  const { state } = await pin("b");
  expect(state?.queue).toEqual([]);
  bench.clock.advance(1000);
  expect(failureOf(await replaced.outcome).reason).toBe("FRAMES_ENDED");
  await bench.shows("ON_DEMAND b");
});

it("goes back with nothing but the display left", async () => {
  const { bench, push } = await sign();
  await push().show(7);
  await bench.stop("scheduler");
  bench.clock.advance(4000);
  await bench.shows("ROTATION a");
});
