import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { frameAt, skipUnplayable, turnAt } from "@glowsign/playback";
import { Program, Slot, Source } from "@glowsign/proto/program";
import { chunksOf } from "@glowsign/rpc";
import { clipOf, letterBitmap, stillClip, tickerClip } from "@glowsign/testing/clips";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { lasting, Simulator } from "../../planning/simulator.test-support.js";
import { readProgram } from "./check-program.js";
import { ClipStore } from "./clip-store.js";

const SIZE = { width: 4, height: 1 };
const sign = new Simulator(
  { a: lasting(1), b: { screen: tickerClip("abcdef", 4, 10), segment: stillClip("abcdef") } },
  { settings: { display: { transition: "slide", vegas_scroll: { enabled: true } } } },
).show("a");
const good = sign.current.program;
const bytesOf = (program: Program) => Program.encode(program).finish();
const withSlot = (change: Partial<Slot>) => ({ slots: good.slots.with(0, { ...good.slots[0]!, ...change }) });

describe("a program from the leader", () => {
  it("is taken as the planner makes it", () => {
    expect(valueOf(readProgram(bytesOf(good), SIZE)).slots).toHaveLength(good.slots.length);
  });

  it.each<[Partial<Program>, string]>([
    [{ height: 2 }, "is for a sign of 4x2"],
    [{ timezone: "Mars/Olympus" }, "timezone"],
    [{ startSteadyMs: NaN }, "startSteadyMs"],
    [{ loopFrom: 999 }, "no slots to loop over"],
    [{ earlier: good }, "earlier"],
    [{ lighting: [{ fromEpochMs: 0, brightness: 101, dark: false }] }, "brightness"],
    [withSlot({ durationMs: 0 }), "durationMs"],
    [withSlot({ pan: { fromX: 0, pixelsPerSecond: 0, maxFramesPerSecond: 60 } }), "pixelsPerSecond"],
    [withSlot({ placements: [{ reel: "constructor", x: 0, width: 4, phaseMs: 0 }] }), "names a reel"],
    [withSlot({ turn: { ...good.slots[0]!.turn!, source: Source.FOLLOWER } }), "source"],
    [{ timezone: "x".repeat(3_000_000) }, "over the limit of 2 MB"],
  ])("is dropped for flaw %#", (change, complaint) => {
    expect(failureOf(readProgram(bytesOf({ ...good, ...change }), SIZE)).message).toContain(complaint);
  });

  it("is either dropped or safe to play, whichever bytes are changed", () => {
    const original = bytesOf(good);
    const change = fc.tuple(fc.nat(original.length - 1), fc.nat(255));
    fc.assert(
      fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), fc.nat(30_000), (changes, afterMs) => {
        const bytes = Buffer.from(original);
        for (const [at, value] of changes) bytes[at] = value;
        const read = readProgram(bytes, SIZE).unwrapOr(good);
        const nowMs = sign.nowMs + afterMs;
        const { program } = skipUnplayable(read, (hash) => sign.clips.has(hash), nowMs);
        expect(frameAt(program, sign.clips, nowMs).untilSteadyMs).not.toBeNaN();
        expect(turnAt(program, nowMs).turn).toBeDefined();
      }),
      { numRuns: 400 },
    );
  });
});

describe("a clip from the leader", () => {
  const add = (store: ClipStore, hash: string, bytes: Buffer) => store.add([...chunksOf({ hash, bytes })][0]!);

  it("is kept only if it matches its name and is safe to draw", async () => {
    const [store, sound] = [new ClipStore(new Map()), stillClip("abcd")];
    const outside = clipOf(4, [{ x: 2, bitmap: letterBitmap("abcd") }]);
    expect(failureOf(await add(store, outside.ref.hash, outside.bytes)).message).toContain("a clip is damaged");
    expect(failureOf(await add(store, outside.ref.hash, sound.bytes)).message).toContain("a clip is damaged");
    valueOf(await add(store, sound.ref.hash, sound.bytes));
    expect([...store.clips.keys()]).toEqual([sound.ref.hash]);
  });
});
