import { Module } from "@nestjs/common";
import { expect, it } from "vitest";
import { FrameDecoder } from "@glowsign/api";
import { DisplayServiceService, Frame } from "@glowsign/proto/display";
import { type Call, DisplayClient, Latest, RpcController } from "@glowsign/rpc";
import { startService } from "@glowsign/service";
import { ServiceBench } from "@glowsign/testing/services";
import { FrameFeed } from "./frame.feed.js";

it("shares one stream, gives a slow viewer the newest frame, and hangs up after the last viewer", async () => {
  const brightness = new Latest<number>();
  const calls: AbortSignal[] = [];
  @RpcController({ watchFrames: DisplayServiceService.watchFrames })
  class Display {
    watchFrames(_request: unknown, { signal }: Call) {
      calls.push(signal);
      const dot = Frame.create({ width: 1, height: 1, rgb: Buffer.alloc(3) });
      return brightness.stream(signal, (value) => ({ frame: { ...dot, brightness: value } }));
    }
  }
  @Module({ controllers: [Display] })
  class App {}
  const bench = new ServiceBench();
  await bench.start((context) => startService("display", App, context));

  const feed = new FrameFeed(new DisplayClient(bench.connections));
  const [quick, slow] = [feed.frames(new AbortController().signal), feed.frames(new AbortController().signal)];
  const next = async (viewer: typeof quick) => new FrameDecoder().add((await viewer.next()).value!)?.brightness;
  brightness.set(1);
  expect([await next(quick), await next(slow)]).toEqual([1, 1]);
  for (const value of [2, 3, 4]) {
    brightness.set(value);
    expect(await next(quick)).toBe(value);
  }
  expect(await next(slow)).toBe(4);

  await quick.return();
  brightness.set(5);
  expect(await next(slow)).toBe(5);
  await slow.return();
  await expect.poll(() => calls.map(({ aborted }) => aborted)).toEqual([true]);
});
