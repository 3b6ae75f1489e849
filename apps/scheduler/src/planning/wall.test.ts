import { describe, expect, it } from "vitest";
import { frameAt, succeed, turnAt } from "@glowsign/playback";
import { type Program, Source } from "@glowsign/proto/program";
import { VegasMode } from "@glowsign/proto/reels";
import { type LetterClip, letters, marqueeClip, stillClip, tickerClip } from "@glowsign/testing/clips";
import { playsAlike } from "../wall/leader/plays-alike.js";
import { layOut, type Sign } from "./layout.js";
import { takeLease } from "./leases.js";
import { plan } from "./plan.js";
import { lasting, liveFor, type ModeSpec, Simulator, type SimulatorOptions } from "./simulator.test-support.js";
import { viewOf } from "./view.js";

/** Left and right of a leader that is four wide. */
const SIDES: Sign[] = [
  { seat: 1, width: 6 },
  { seat: -1, width: 2 },
];
const VEGAS = { display: { vegas_scroll: { enabled: true, scroll_speed: 10, separator_width: 1 } } };

function leaderOf(modes: Record<string, ModeSpec>, options?: SimulatorOptions, followers = SIDES): Simulator {
  return new Simulator({}, options).inWall({ layout: layOut(4, followers) }).setAll(modes);
}

/** Each sign's picture, from the left. */
function wallOf({ current, situation: { layout }, clips, nowMs }: Simulator): string {
  return layout!.places
    .map((place) => letters(frameAt(viewOf(current.program, layout!, place), clips, nowMs)))
    .join("|");
}

function atEachWidth(...pictures: [string, ...string[]]): LetterClip {
  const [own, ...others] = pictures.map(stillClip);
  return { ...own!, ref: { ...own!.ref, alternates: { clips: others.map(({ ref }) => ref) } }, alternates: others };
}

describe("a leader", () => {
  it("stands the signs edge to edge, in the order of their numbers", () => {
    const { width, places } = layOut(4, [...SIDES, { seat: -5, width: 3 }, { seat: 2, width: 1 }])!;
    expect([width, places.map(({ seat, x }) => `${seat}@${x}`)]).toEqual([16, ["-5@0", "-1@3", "0@5", "1@9", "2@15"]]);
    expect(layOut(4, [])).toBeUndefined();
  });

  it("runs one ribbon across signs of different widths", () => {
    const sign = leaderOf(
      { a: { segment: stillClip("abcdefghi") }, z: { segment: stillClip("xyz") } },
      { settings: VEGAS },
    );
    expect(wallOf(sign)).toBe("ab|cdef|ghi.xy");
    expect(wallOf(sign.run(300))).toBe("de|fghi|.xyz.a");
  });

  it("keeps the ribbon where it is when signs join and leave on its left", () => {
    const sign = leaderOf(
      { a: { segment: stillClip("abcdefghijklmnopqrstuvwxyz") } },
      { settings: VEGAS },
      SIDES.slice(0, 1),
    );
    expect(wallOf(sign.run(500))).toBe("fghi|jklmno");
    expect(wallOf(sign.inWall({ layout: layOut(4, SIDES) }))).toBe("de|fghi|jklmno");
    expect(sign.run(100).inWall({ layout: undefined }).picture).toBe("ghij");
  });

  it("runs a ticker across the wall, and counts the wall's width in its time", () => {
    const host = { scroll_speed: 1, scroll_delay: 0.5, min_duration: 1, duration_buffer: 0, finish_pass: false };
    const sign = leaderOf({ a: { screen: tickerClip("abcdefgh", 12, 2), host }, b: {} });
    expect(sign.turn.durationMs).toBe(((12 + 8) / 2) * 1000);
    expect(wallOf(sign.run(5500))).toBe(".a|bcde|fgh...");
  });

  it("mirrors a still picture at each sign's width, or in the middle of one that it was not drawn for", () => {
    const sign = leaderOf({
      a: lasting(1, { screen: atEachWidth("abba", "aa", "abbbba") }),
      b: { screen: stillClip("cddc") },
    });
    expect([wallOf(sign), wallOf(sign.run(1000))]).toEqual(["aa|abba|abbbba", "dd|cddc|.cddc."]);
  });

  it("does not mirror a picture that the ribbon stops for", () => {
    const still = lasting(5, { screen: atEachWidth("abba", "aa", "abbbba"), vegasMode: VegasMode.STATIC });
    const sign = leaderOf({ a: still }, { settings: VEGAS });
    expect(wallOf(sign)).toBe("ab|ba.a|bba.ab");
    expect(wallOf(sign.show("a"))).toBe("aa|abba|abbbba");
  });

  it.each([
    ["slide", "abcdefghijkl", "mnopqrstuvwx", "gh|ijkl|mnopqr"],
    ["wipe", "abcdefghijkl", "mnopqrstuvwx", "mn|opqr|ghijkl"],
    ["wipe", "aaaa", "bbbb", "ba|bbaa|.bbaa."],
  ] as const)("has a %s from %s to %s cross the wall only if both do", (transition, a, b, halfway) => {
    const modes = { a: lasting(1, { screen: stillClip(a) }), b: { screen: stillClip(b) } };
    const sign = leaderOf(modes, { settings: { display: { transition, transition_duration: 1 } } });
    expect(wallOf(sign.run(1500))).toBe(halfway);
  });

  it.each<[string, Record<string, ModeSpec>, SimulatorOptions["settings"]]>([
    ["one still picture", { a: {} }, {}],
    ["one ticker", { a: { screen: tickerClip("abcdefgh", 12, 10) } }, {}],
    ["a rotation", { a: {}, b: { screen: tickerClip("abcdefgh", 12, 10) } }, { display: { transition: "slide" } }],
    ["a ribbon", { a: { segment: stillClip("abcdefg") }, b: lasting(2, { vegasMode: VegasMode.STATIC }) }, VEGAS],
  ])("has nothing to tell its followers while %s plays on", (_name, modes, settings) => {
    const sign = leaderOf(modes, { settings });
    const sent = sign.current.program;
    const verdicts: boolean[] = [];
    sign.run(200_000, () => verdicts.push(playsAlike(sent, sign.current.program)));
    expect(verdicts.length).toBeGreaterThan(5);
    expect(verdicts).not.toContain(false);
  });

  it.each<[string, (sign: Simulator) => unknown]>([
    ["a request", (sign) => sign.show("a")],
    ["a live mode", (sign) => sign.set("c", liveFor(5))],
    ["a clip that is not yet due", (sign) => sign.set("b", { screen: stillClip("new!") })],
    ["a shorter turn", (sign) => sign.set("a", lasting(9))],
    ["another brightness", (sign) => sign.configure({ display: { hardware: { brightness: 5 } } })],
  ])("tells them of %s", (_name, change) => {
    const sign = leaderOf({ a: {}, b: {} });
    const sent = sign.current.program;
    change(sign.run(1000));
    expect(playsAlike(sent, sign.current.program)).toBe(false);
  });

  it("tells them when a marquee that follows itself would otherwise jump", () => {
    const sign = leaderOf({ a: { screen: marqueeClip("abcdefghijk", 4, 10) } });
    const sent = sign.current.program;
    expect(playsAlike(sent, sign.run(45_000).current.program)).toBe(false);
  });
});

describe("a follower", () => {
  const OFFSET_MS = 123_456.25;
  const DARK = { display: { power: false } };

  /** The two stand at the same moment, by clocks and dates that differ. */
  function follow(leader: Simulator, follower: Simulator, setsBrightness = true, program = leader.current.program) {
    for (const [hash, clip] of leader.clips) follower.clips.set(hash, clip);
    const inLeadersTime = ({ startSteadyMs, epochOffsetMs, earlier, ...rest }: Program): Program => ({
      ...rest,
      startSteadyMs: startSteadyMs + Math.floor(OFFSET_MS),
      epochOffsetMs: epochOffsetMs - Math.floor(OFFSET_MS),
      earlier: earlier && inLeadersTime(earlier),
    });
    const knots = [{ steadyMs: 0, offsetMs: OFFSET_MS }];
    return follower.inWall({ feed: { program: inLeadersTime(program), knots, setsBrightness } }).run(1);
  }
  const newLeader = (options?: SimulatorOptions) => new Simulator({ a: {}, b: {} }, options);
  const newFollower = (settings = {}) => new Simulator({ f: {} }, { settings, date: "2031-01-01T00:00:00Z" });

  it("shows the leader's picture and mode by the leader's clocks, and goes on with its own where it stopped", () => {
    const [leader, follower] = [newLeader().run(4000), newFollower().run(4000)];
    expect(follow(leader, follower).picture).toBe("AAAA");
    expect(follower.turn).toMatchObject({ source: Source.FOLLOWER, mode: "a", durationMs: 15_000 });
    expect(follower.frame.untilSteadyMs - follower.nowMs).toBeCloseTo(10_999 - 0.25, 2);
    expect(follower.run(11_000).picture).toBe("BBBB");
    expect(follower.inWall({ feed: undefined }).turn).toMatchObject({ source: Source.ROTATION, elapsedMs: 4000 });
  });

  const nothing = (sign: Simulator) => sign;
  const urgent = (id: string) => (sign: Simulator) => sign.notify(id, { urgent: true });
  it.each<[string, (sign: Simulator) => Simulator, (sign: Simulator) => Simulator, string]>([
    ["its own urgent notification over the leader's", urgent("u"), urgent("v"), "VVVV"],
    ["the leader's urgent notification over its own request", urgent("u"), (sign) => sign.show("f"), "UUUU"],
    ["its own request over the leader's", (sign) => sign.show("b"), (sign) => sign.show("f"), "FFFF"],
    ["the leader's request over its own darkness", (sign) => sign.show("b"), (sign) => sign.configure(DARK), "BBBB"],
    ["the leader's request over its own notification", (sign) => sign.show("b"), (sign) => sign.notify("n"), "BBBB"],
    ["its own darkness over the leader's picture", nothing, (sign) => sign.configure(DARK), "...."],
    [
      "the leader's darkness over its own notification",
      (sign) => sign.configure(DARK),
      (sign) => sign.notify("n"),
      "....",
    ],
    ["its own notification over the leader's", (sign) => sign.notify("m"), (sign) => sign.notify("n"), "NNNN"],
    ["the leader's picture over its own live mode", nothing, (sign) => sign.set("l", liveFor(5)), "AAAA"],
    ["the leader's live mode", (sign) => sign.set("l", liveFor(5)), nothing, "LLLL"],
    [
      "its own rotation beside a dark leader whose hours it does not follow",
      (sign) => sign.configure(DARK),
      (sign) => sign.configure({ sync: { follow_schedule: false } }),
      "FFFF",
    ],
  ])("shows %s", (_name, onLeader, onFollower, picture) => {
    expect(follow(onLeader(newLeader()), onFollower(newFollower())).picture).toBe(picture);
  });

  it("plays its own while frames are pushed to the leader", () => {
    const leader = newLeader();
    const memory = takeLease(leader.current.memory, "lease", "tester");
    const { program } = plan({ memory, situation: leader.situation }, leader.nowMs);
    expect(follow(leader, newFollower(), true, program).film(2, 5000)).toEqual(["FFFF", "AAAA"]);
  });

  it("is lit for just as long as a request that was sent ahead, with no further plan", () => {
    const leader = newLeader();
    const [before, startMs] = [leader.current.program, leader.nowMs];
    const program = succeed(before, leader.run(300).show("b", { durationMs: 1000 }).current.program, startMs);
    const follower = follow(leader, newFollower(DARK), true, program);
    const pictures = [299, 300, 1298, 1299, 60_000].map((afterMs) => follower.pictureAt(startMs + afterMs));
    expect(pictures).toEqual(["....", "BBBB", "BBBB", "....", "...."]);
    expect([299, 300].map((afterMs) => turnAt(program, startMs + afterMs).turn.mode)).toEqual(["a", "b"]);
    expect(frameAt(program, leader.clips, startMs).untilSteadyMs).toBe(startMs + 300);
  });

  it("is as bright as the leader, by the leader's hours, unless it is told not to be", () => {
    const dim_schedule = { enabled: true, start_time: "12:01", end_time: "13:00", dim_brightness: 7 };
    const leader = newLeader({ settings: { dim_schedule, display: { hardware: { brightness: 40 } } } });
    const follower = follow(leader, newFollower());
    expect([follower.frame.brightness, follower.run(60_000).frame.brightness]).toEqual([40, 7]);
    expect(follow(leader, newFollower(), false).frame.brightness).toBe(90);
  });
});
