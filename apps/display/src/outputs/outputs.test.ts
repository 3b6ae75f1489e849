import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { DdpPackets } from "./ddp-packets.js";
import { Dimmer } from "./dimmer.js";
import { halfBlockLines } from "./half-blocks.js";
import { TerminalOutput } from "./terminal.output.js";

const frameOf = (width: number, height: number, rgb: number[], brightness = 100) => ({
  width,
  height,
  rgb: Buffer.alloc(width * height * 3, Buffer.from(rgb)),
  brightness,
  untilSteadyMs: Infinity,
});

describe("DDP packets", () => {
  it("hold at most 1,440 bytes each, with the push flag on the last", () => {
    const packets = new DdpPackets().of(frameOf(64, 16, [200, 100, 1], 50));
    expect(packets.map((packet) => packet.toString("hex", 0, 13))).toEqual([
      "40010b010000000005a0643201",
      "40020b01000005a005a0643201",
      "41030b0100000b4000c0643201",
    ]);
    expect(packets.map(({ length }) => length)).toEqual([1450, 1450, 202]);
  });

  it("are numbered from 1 to 15, since 0 means that they are not", () => {
    const packets = new DdpPackets();
    expect(Array.from({ length: 17 }, () => packets.of(frameOf(1, 1, [0]))[0]![1]).slice(13)).toEqual([14, 15, 1, 2]);
  });
});

it("dimming rounds every level to the nearest, whatever the frame's length", () => {
  const dimmer = new Dimmer();
  for (let brightness = 100; brightness >= 0; brightness--) {
    const frame = frameOf(86 + (brightness % 4), 1, [...Array(256).keys()], brightness);
    const scaled = Array.from(frame.rgb, (level) => Math.round((level * brightness) / 100));
    expect([...dimmer.dimmed(frame)]).toEqual(scaled);
  }
});

describe("the terminal", () => {
  it("gets two rows of pixels in each line, and a colour only where it changes", () => {
    const rgb = Buffer.from([1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4]);
    expect(halfBlockLines({ width: 2, height: 3, rgb }, 80)).toEqual([
      "\x1b[38;2;1;1;1;48;2;2;2;2m▀▀\x1b[0m",
      "\x1b[38;2;3;3;3;48;2;0;0;0m▀\x1b[38;2;4;4;4;48;2;0;0;0m▀\x1b[0m",
    ]);
  });

  function terminalOf(columns: number, rows: number) {
    const file = join(tempFolder(), "terminal");
    const fd = openSync(file, "w");
    onTestFinished(() => closeSync(fd));
    const [clock, report] = [new FakeClock(), vi.fn()];
    const output = new TerminalOutput({ fd, columns, rows }, clock);
    output.open(report);
    const written = () => {
      clock.advance(50);
      return readFileSync(file, "utf8");
    };
    return { output, report, written };
  }

  it("keeps its last lines for the picture, skips to the newest frame, and gives the lines back", async () => {
    const { output, written } = terminalOf(80, 24);
    for (const level of [10, 20, 30]) output.write(frameOf(4, 4, [level]));
    await expect.poll(written).toContain("\x1b[24;1H\x1b[38;2;30;30;30;");
    expect(written()).toContain("\x1b[1;22r");
    expect(written()).not.toContain("20;20;20");
    await output.close();
    await expect.poll(() => written().endsWith("\x1b[r\x1b8\x1b[J")).toBe(true);
  });

  it("says how large it has to be", () => {
    const { output, report } = terminalOf(80, 24);
    output.write(frameOf(128, 32, [0]));
    expect(report.mock.lastCall?.[0].hint).toBe("Make it at least 128 columns wide and 18 lines high.");
    return output.close();
  });
});
