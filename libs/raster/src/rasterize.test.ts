import { errAsync, status } from "@glowsign/status";
import { draw } from "@glowsign/testing/pictures";
import fc from "fast-check";
import * as sdk from "glowsign/sdk";
import { animation, image, line, pages, rect, row, type Scene, stack, text, ticker } from "glowsign/sdk";
import { describe, expect, test } from "vitest";
import { rasterize } from "./rasterize.js";

const many = (count: number, scene: Scene) => Array.from({ length: count }, () => scene);

describe("a refusal names the limit", () => {
  const resources = { fonts: new Map(), picture: () => errAsync(status("INTERNAL", "DECODED", "It was decoded.")) };
  const huge = rect({ width: 1e9 });

  test.each([
    ["a huge ticker", ticker([huge]), "32 MB"],
    ["too many frames", animation(many(5000, rect())), "32 MB"],
    ["a huge image", image({ id: "a", width: 1, height: 1 }, { width: 1e5, height: 1e5 }), "32 MB"],
    ["overdraw", ticker([stack(many(19_000, rect({ width: 50_000 })))]), "20,000,000 painted pixels"],
    ["an endless line", line(Array.from({ length: 999 }, (_, at) => [(at % 2) * 1e6, 0])), "painted pixels"],
    ["too many pages", pages(many(5000, rect())), "500 layers"],
    ["too many tickers", stack(many(5000, ticker([rect({ width: 1 })]))), "500 layers"],
    ["too much text", row(many(50, text("x".repeat(100_000)))), "2,000,000 layout steps"],
  ])("%s", async (_, scene, limit) => {
    const raster = await rasterize(scene, { width: 128, height: 32, pixelsPerSecond: 50 }, resources);
    expect(raster._unsafeUnwrapErr()).toMatchObject({
      code: "RESOURCE_EXHAUSTED",
      message: expect.stringContaining(limit),
    });
  });

  test("a clip may have 32 MB of pixels, and no more", async () => {
    const target = { width: 128, height: 32, pixelsPerSecond: 50 };
    const mostColumns = Math.floor((32 * 2 ** 20) / (3 * target.height));
    const strip = (width: number) => rasterize(ticker([rect({ width })]), target);
    expect((await strip(mostColumns))._unsafeUnwrap().clip.layers[0]?.bitmap?.width).toBe(mostColumns);
    expect((await strip(mostColumns + 1))._unsafeUnwrapErr().message).toContain("32 MB");
  });

  test("a huge ribbon", async () => {
    const raster = await rasterize(huge, { width: 128, height: 32, pixelsPerSecond: 50, unroll: true });
    expect(raster._unsafeUnwrapErr().reason).toBe("CLIP_TOO_LARGE");
  });
});

test("a huge rect that is mostly off the sign costs only what shows", async () => {
  expect((await draw(rect({ width: 1e9, height: 1e9, radius: 2 }), 3, 1)).at(0)).toEqual([".##"]);
});

test("a speed of zero is refused", async () => {
  const raster = await rasterize(rect(), { width: 8, height: 8, pixelsPerSecond: 0 });
  expect(raster._unsafeUnwrapErr().reason).toBe("TARGET_INVALID");
});

describe("any scene", () => {
  const color = fc.constantFrom("red", "green", "blue", "white", "black");
  const small = fc.nat(3);
  const values = fc.array(fc.option(fc.integer({ min: -9, max: 9 })));
  const someOf = <T>(model: { [K in keyof T]: fc.Arbitrary<T[K]> }) => fc.record(model, { requiredKeys: [] });
  const style = fc.oneof(
    fc.constant({}),
    someOf({ width: fc.nat(40), height: fc.nat(20), grow: small }),
    someOf({ padding: small, background: color, border: color, radius: small }),
  );
  const words = someOf({ font: fc.constantFrom("4x6", "fit", "digits-10"), wrap: fc.boolean(), outline: color });
  const { scene } = fc.letrec<{ scene: Scene }>((tie) => ({
    scene: fc
      .tuple(
        fc.oneof(
          { maxDepth: 4 },
          fc.oneof(
            color.map((color) => rect({ color })),
            fc.tuple(fc.string({ unit: "grapheme" }), words).map(([content, options]) => text(content, options)),
            values.map((series) => sdk.plot(series)),
            values.map((series) => sdk.bars(series)),
            fc.constantFrom(sdk.icon("rain", { size: "fit" }), sdk.circle(), sdk.progress(0.5, { track: "blue" })),
          ),
          ...[row, sdk.column, stack, ticker, pages, animation].map((container) =>
            fc.array(tie("scene"), { maxLength: 3 }).map((children): Scene => container(children)),
          ),
          tie("scene").map((child) => sdk.marquee(child)),
        ),
        style,
      )
      .map(([widget, options]): Scene => ({ ...widget, ...options })),
  }));
  const side = fc.integer({ min: 1, max: 40 });

  test("gives a sound clip of whole pixels", async () => {
    await fc.assert(
      fc.asyncProperty(scene, side, side, fc.boolean(), async (scene, width, height, unroll) => {
        const { clip, pace } = await draw(scene, width, height, { unroll, markStale: true });
        const lengths = clip.layers.flatMap(({ x, y, width, height }) => [x, y, width - 1, height - 1]);
        expect(lengths.filter((length) => !Number.isInteger(length) || length < 0)).toEqual([]);
        expect([clip.width, clip.height]).toEqual([unroll ? clip.width : width, height]);
        expect(pace.passMs > 0).toBe(clip.layers.some(({ scroll, flip, windows }) => scroll ?? flip ?? windows[0]));
      }),
      { numRuns: 300 },
    );
  });

  test("looks the same in opaque layers as in blended ones", async () => {
    // Nothing can be made opaque over something that moves.
    const movingBlack = animation(many(2, rect({ color: "black" })));
    await fc.assert(
      fc.asyncProperty(scene, scene, fc.array(fc.nat(60_000), { minLength: 4 }), async (back, front, timesMs) => {
        const opaque = await draw(stack([back, front]), 24, 12);
        const blended = await draw(stack([movingBlack, back, front]), 24, 12);
        expect(timesMs.map(opaque.at)).toEqual(timesMs.map(blended.at));
      }),
      { numRuns: 200 },
    );
  });
});
