import { Metadata } from "@grpc/grpc-js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isStatus, status } from "@glowsign/status";
import { damaged } from "@glowsign/testing/damage";
import { fromPicture, fromRefusal, toPicture, toRefusal } from "./index.js";

const frameOf = (width: number, height: number) => ({
  width,
  height,
  brightness: 90,
  rgb: Buffer.alloc(width * height * 3, "glowsign"),
});

test("a damaged picture is dropped, or has the pixels that its size says", () => {
  const picture = toPicture(frameOf(16, 8));
  expect(fromPicture(picture)).toEqual(frameOf(16, 8));
  const sides = fc.constantFrom(0, 8, 16, 2 ** 32 - 1);
  const pixels = fc.oneof(fc.constant(picture.deflatedRgb), damaged(picture.deflatedRgb));
  fc.assert(
    fc.property(sides, sides, pixels, (width, height, deflatedRgb) => {
      const frame = fromPicture({ ...picture, width, height, deflatedRgb });
      return !frame || frame.rgb.length === width * height * 3;
    }),
    { numRuns: 300 },
  );
});

test("a picture that is too large for the hub is halved by the sign", () => {
  expect(fromPicture(toPicture(frameOf(512, 256)))).toMatchObject({ width: 512, height: 256 });
  expect(fromPicture(toPicture(frameOf(513, 256)))).toMatchObject({ width: 257, height: 128 });
});

test("a damaged refusal is still a failure, with a wait", () => {
  const refusal = toRefusal(status("UNAVAILABLE", "HUB_BUSY", "Too many.", { hint: "Wait." }), 1500);
  const [name, bytes] = Object.entries(refusal.metadata.getMap())[0]!;
  fc.assert(
    fc.property(damaged(bytes), (trailer) => {
      const metadata = new Metadata();
      metadata.set(name, trailer);
      const { failure, retryAfterMs } = fromRefusal({ ...refusal, metadata });
      expect(isStatus(failure)).toBe(true);
      expect(retryAfterMs).toBeGreaterThanOrEqual(0);
    }),
    { numRuns: 300 },
  );
});
