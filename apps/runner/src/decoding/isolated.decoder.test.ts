import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { getPriority } from "node:os";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { packagePath } from "@glowsign/files";
import { encodePng } from "@glowsign/playback";
import { damaged } from "@glowsign/testing/damage";
import { IsolatedDecoder } from "./isolated.decoder.js";
import { LIMITS, PROCESS_LIMITS, type ProcessLimits } from "./limits.js";

const feed = { bytes: Buffer.from("<rss><channel><title>Post</title></channel></rss>") };
const request = { width: 1000, height: 1000, fit: "fill", smooth: true } as const;
const svg = (inner: string) => Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">${inner}</svg>`);
const slowSvg = svg(
  `<filter id="f"><feTurbulence baseFrequency="9" numOctaves="9"/></filter>${'<rect width="9" height="9" filter="url(#f)"/>'.repeat(20_000)}`,
);

function startDecoder(limits?: Partial<ProcessLimits>): IsolatedDecoder {
  const decoder = new IsolatedDecoder({ ...PROCESS_LIMITS, ...limits });
  onTestFinished(() => decoder.onModuleDestroy());
  return decoder;
}

/** A zombie does not count: in a container nobody may come to collect it. */
function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ");
  } catch {
    return false;
  }
}

test("starts one process on need, at low priority, for every kind of job", async () => {
  const decoder = startDecoder();
  expect(decoder.pid).toBeUndefined();
  expect((await decoder.feed(feed))._unsafeUnwrap().title).toBe("Post");
  const pid = decoder.pid!;
  expect(getPriority(pid)).toBeGreaterThanOrEqual(10);

  const [size, picture, font, calendar] = await Promise.all([
    decoder.imageSize(svg("")),
    decoder.picture(svg('<rect width="9" height="9" fill="red"/>'), { ...request, width: 1, height: 1 }),
    decoder.font(feed.bytes),
    decoder.calendar(
      { bytes: Buffer.from("BEGIN:VCALENDAR\nEND:VCALENDAR") },
      { fromEpochMs: 0, untilEpochMs: 1, timezone: "UTC" },
    ),
  ]);
  expect(size._unsafeUnwrap()).toEqual({ width: 9, height: 9 });
  expect(picture._unsafeUnwrap().frames[0]?.rgba).toEqual(Uint8Array.of(255, 0, 0, 255));
  expect(font._unsafeUnwrapErr().reason).toBe("NOT_A_FONT");
  expect(calendar._unsafeUnwrap()).toEqual({ events: [] });
  expect(decoder.pid).toBe(pid);
});

test("ends the process when idle, and starts another for the next job", async () => {
  const decoder = startDecoder({ idleMs: 20 });
  expect((await decoder.feed(feed)).isOk()).toBe(true);
  const pid = decoder.pid!;
  await expect.poll(() => isRunning(pid)).toBe(false);
  expect((await decoder.feed(feed)).isOk()).toBe(true);
});

test("a job that overruns its time fails alone", async () => {
  const decoder = startDecoder({ cpuMs: 1500 });
  const [guilty, next] = await Promise.all([decoder.picture(slowSvg, request), decoder.feed(feed)]);
  expect(guilty._unsafeUnwrapErr().message).toBe("Reading the image took longer than the limit of 1.5 s.");
  expect(next.isOk()).toBe(true);
});

test.each([
  [{ memoryBytes: 32 * 1024 * 1024 }, "more memory than the limit of 32 MB"],
  [{ elapsedMs: 50 }, "longer than the limit of 0.05 s"],
])("a job past %j is told the limit", async (limits, words) => {
  expect((await startDecoder(limits).picture(slowSvg, request))._unsafeUnwrapErr().message).toContain(words);
});

test("callers take turns", async () => {
  const decoder = startDecoder({ slowMs: Infinity });
  const served: string[] = [];
  await Promise.all(
    ["a", "a", "a", "a", "b"].map((caller) => decoder.feed(feed, caller).map(() => served.push(caller))),
  );
  expect(served.join("")).toBe("aabaa");
});

test("a caller that has been slow holds up nobody again", async () => {
  const decoder = startDecoder({ slowMs: 0, cpuMs: 600_000, elapsedMs: 600_000 });
  const first = decoder.picture(svg(""), request, "bad");
  const endless = decoder.picture(slowSvg, request, "bad");
  expect((await first).isOk()).toBe(true);
  expect((await decoder.picture(svg(""), request, "good")).isOk()).toBe(true);
  decoder.onModuleDestroy();
  expect((await endless)._unsafeUnwrapErr().code).toBe("CANCELLED");
});

test("a crash fails only the job under way", async () => {
  const decoder = startDecoder();
  const jobs = Promise.all([decoder.picture(slowSvg, request), decoder.feed(feed)]);
  await expect.poll(() => decoder.pid).toBeDefined();
  process.kill(decoder.pid!, "SIGHUP");
  expect((await jobs).map((job) => (job.isOk() ? "done" : job.error.reason))).toEqual(["DECODER_CRASHED", "done"]);
});

test("too many bytes are refused with no process", async () => {
  const decoder = startDecoder();
  expect((await decoder.imageSize(new Uint8Array(LIMITS.inputBytes + 1)))._unsafeUnwrapErr().message).toContain(
    "10 MB",
  );
  expect(decoder.pid).toBeUndefined();
});

test("a file of just the limit is read", async () => {
  const bytes = Buffer.alloc(LIMITS.inputBytes, " ");
  bytes.set(feed.bytes);
  expect((await startDecoder().feed({ bytes }))._unsafeUnwrap().title).toBe("Post");
});

test("a damaged image is drawn at the size that was asked for, or refused with advice", async () => {
  const decoder = startDecoder();
  const png = encodePng({ width: 4, height: 4, rgb: Buffer.alloc(48, "abcde") });
  const images = fc.oneof(damaged(png), damaged(svg('<circle cx="4" cy="4" r="3" fill="red"/>')));
  const property = fc.asyncProperty(images, async (bytes) => {
    const picture = await decoder.picture(bytes, { ...request, width: 3, height: 2 });
    if (picture.isOk()) expect(picture.value.frames[0]?.rgba).toHaveLength(3 * 2 * 4);
    else expect(picture.error.hint, picture.error.message).toBeDefined();
  });
  await fc.assert(property);
});

test("stopping cancels the jobs that are left", async () => {
  const decoder = startDecoder();
  const jobs = Promise.all([decoder.picture(slowSvg, request), decoder.feed(feed)]);
  await expect.poll(() => decoder.pid).toBeDefined();
  decoder.onModuleDestroy();
  expect((await jobs).map((job) => job._unsafeUnwrapErr().code)).toEqual(["CANCELLED", "CANCELLED"]);
});

test("the process ends with its parent, even in the middle of a job", async () => {
  const script = `
    const child = require("node:child_process").fork(process.argv[1], [process.argv[2]], { execArgv: [], serialization: "advanced" });
    child.send({ kind: "imageSize", bytes: Buffer.from("<svg/>") });
    child.once("message", () => {
      child.send({ kind: "picture", bytes: require("node:fs").readFileSync(0), request: ${JSON.stringify(request)} }, () => {
        setTimeout(() => console.log(String(child.pid)), 300);
      });
    });`;
  const limits = JSON.stringify({ ...PROCESS_LIMITS, cpuMs: 60_000 });
  const parent = spawn(process.execPath, ["-e", script, packagePath("dist", "decoding.js"), limits]);
  parent.stdin.end(slowSvg);
  const pid = Number(await once(parent.stdout, "data"));
  expect(isRunning(pid)).toBe(true);
  parent.kill("SIGKILL");
  await expect.poll(() => isRunning(pid)).toBe(false);
});
