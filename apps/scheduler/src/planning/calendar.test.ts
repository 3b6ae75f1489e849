import { describe, expect, it } from "vitest";
import { Source } from "@glowsign/proto/program";
import { tickerClip } from "@glowsign/testing/clips";
import { lasting, Simulator, type SimulatorOptions } from "./simulator.test-support.js";

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const CHICAGO = "America/Chicago";

const signAt = (date: string, settings: SimulatorOptions["settings"] = {}) =>
  new Simulator(
    { a: lasting(3600), b: lasting(60, { enabled: false }) },
    { date, settings: { timezone: CHICAGO, ...settings } },
  );

const inZone = (date: number | string, timeZone = CHICAGO) =>
  new Date(date).toLocaleString("en-US", {
    timeZone,
    weekday: "short",
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
  });

/** Each change of the light: "Mon 18:00 90", or "Tue 02:00 dark". */
function lightChanges(sign: Simulator, durationMs: number): string[] {
  const light = () => (sign.turn.source === Source.OFF ? "dark" : `${sign.frame.brightness}`);
  const changes: string[] = [];
  let last = light();
  sign.run(durationMs, () => {
    if (light() !== last) changes.push(`${inZone(sign.epochMs, sign.situation.settings.timezone)} ${(last = light())}`);
  });
  return changes;
}

const firings = (sign: Simulator) => sign.firings.map(({ date, outcome }) => `${inZone(date)} ${outcome}`);

describe("the schedule", () => {
  const MONDAY = "2026-03-02T12:00:00-06:00";

  it("keeps Monday's hours on into a Tuesday that is off", () => {
    const days = { monday: { start_time: "18:00", end_time: "02:00" }, tuesday: { enabled: false } };
    const sign = signAt(MONDAY, {
      schedule: { enabled: true, mode: "per-day", days, start_time: "7am", end_time: "9:30pm" },
    });
    expect(lightChanges(sign, 2.5 * DAY)).toEqual(["Mon 18:00 90", "Tue 02:00 dark", "Wed 07:00 90", "Wed 21:30 dark"]);
  });

  it("ignores the days when its mode is global, and is always on from a time to the same", () => {
    const schedule = {
      enabled: true,
      mode: "global",
      days: { monday: { enabled: false } },
      start_time: "5:00",
      end_time: "5:00",
    } as const;
    const sign = signAt(MONDAY, { schedule });
    expect([sign.picture, ...lightChanges(sign, 20 * DAY)]).toEqual(["AAAA"]);
  });

  it("dims across midnight, but not on a day that is not enabled, and never brightens", () => {
    const dim_schedule = { enabled: true, days: { tuesday: { enabled: false } } };
    expect(lightChanges(signAt(MONDAY, { dim_schedule }), 2.5 * DAY)).toEqual([
      "Mon 20:00 30",
      "Tue 07:00 90",
      "Wed 20:00 30",
    ]);
    expect(lightChanges(signAt(MONDAY, { dim_schedule, display: { hardware: { brightness: 20 } } }), DAY)).toEqual([]);
  });

  it("gives a display that is alone a week of dark hours", () => {
    const sign = signAt(MONDAY, { schedule: { enabled: true } });
    expect([0, 12 * HOUR].map((laterMs) => sign.pictureAt(sign.nowMs + 6.0 * DAY + laterMs))).toEqual(["AAAA", "...."]);
  });

  // The almanac has London's sun up from 04:43 to 21:21 on this day.
  const london = (start_time: string, end_time: string) =>
    signAt("2026-06-21T02:30:00+01:00", {
      timezone: "Europe/London",
      location: { latitude: 51.5074, longitude: -0.1278 },
      schedule: { enabled: true, start_time, end_time },
    });

  it("follows the sun, with an offset", () => {
    expect(lightChanges(london("sunrise-30", "sunset+1h"), DAY)).toEqual(["Sun 04:13 90", "Sun 22:21 dark"]);
    expect(lightChanges(london("sunset", "sunrise"), DAY)).toEqual(["Sun 04:43 dark", "Sun 21:21 90"]);
    expect(lightChanges(london("sunrise", "01:00"), DAY)).toEqual(["Sun 04:43 90", "Mon 01:00 dark"]);
  });

  it("has no hours from sunset until a time that is before it", () => {
    const sign = london("sunset", "21:00");
    expect([sign.picture, ...lightChanges(sign, 2 * DAY)]).toEqual(["...."]);
  });

  it.each([
    ["2026-06-21", "AAAA"],
    ["2026-12-21", "...."],
  ])("copes with a sun that does not set or rise (%s)", (date, picture) => {
    const schedule = { enabled: true, start_time: "sunrise", end_time: "sunset" };
    const sign = signAt(`${date}T12:00:00Z`, {
      timezone: "Europe/Oslo",
      location: { latitude: 78.2, longitude: 15.6 },
      schedule,
    });
    expect([sign.picture, ...lightChanges(sign, 3 * DAY)]).toEqual([picture]);
  });
});

describe("a timed request", () => {
  const NOON = "2026-03-02T12:00:00-06:00";

  it("shows once at its time", () => {
    const sign = signAt(NOON).addTimed("b", { atEpochMs: Date.parse(NOON) + MINUTE });
    expect(sign.log(10 * MINUTE)).toEqual(["a 60", "on_demand b 5", "a 535"]);
  });

  it("is noted as missed if the sign was off at its time", () => {
    expect(
      firings(
        signAt(NOON)
          .addTimed("b", { atEpochMs: Date.parse(NOON) - HOUR })
          .run(HOUR),
      ),
    ).toEqual(["Mon 12:00 missed"]);
  });

  it.each([
    [6000, "Mon 12:10 shown"],
    [5 * MINUTE - 1, "Mon 12:14 shown"],
    [5 * MINUTE, "Mon 12:15 missed"],
  ])("that the scheduler is %i ms late for is noted once, as %s", (lateMs, noted) => {
    for (const rule of [{ cron: "10 12 * * *" }, { atEpochMs: Date.parse(NOON) + 10 * MINUTE }]) {
      const sign = signAt(NOON).addTimed("b", rule);
      expect(firings(sign.stall(10 * MINUTE + lateMs).run(HOUR))).toEqual([noted]);
    }
  });

  it("repeats every so many minutes, and may leave a dark sign dark", () => {
    const sign = signAt(NOON, { schedule: { enabled: true, end_time: "12:50" } });
    sign.addTimed("b", { everyMinutes: 20, sinceEpochMs: sign.epochMs }, true).run(HOUR);
    expect(firings(sign)).toEqual(["Mon 12:20 shown", "Mon 12:40 shown", "Mon 13:00 skipped"]);
  });

  it("that queues waits behind a pinned request once, however often it comes due", () => {
    const sign = signAt(NOON).show("a", { durationMs: "endless" });
    sign.addTimed("b", { everyMinutes: 1, sinceEpochMs: sign.epochMs }, false, { queue: true }).run(HOUR);
    expect(sign.clear(true).log(20_000)).toEqual(["on_demand b 5", "a 15"]);
  });

  it("follows a change of the sign's zone", () => {
    const sign = signAt(NOON).addTimed("b", { cron: "30 13 * * *" });
    expect(firings(sign.configure({ timezone: "America/New_York" }).run(2 * HOUR))).toEqual(["Mon 12:30 shown"]);
  });

  it("by the hour keeps its rhythm when the clocks go back", () => {
    const sign = signAt("2026-11-01T00:45:00-05:00")
      .addTimed("b", { cron: "*/30 * * * *" })
      .run(2.5 * HOUR);
    expect(firings(sign).map((firing) => firing.slice(4, 9))).toEqual(["01:00", "01:30", "01:00", "01:30", "02:00"]);
  });

  it("is not replayed when the date is set back a little, and does not stall when it is set back a lot", () => {
    const sign = signAt(NOON)
      .addTimed("b", { cron: "1 12 * * *" })
      .run(2 * MINUTE);
    sign
      .setDate(NOON)
      .run(2 * MINUTE)
      .setDate("2025-03-04T12:00:00-06:00")
      .run(2 * MINUTE);
    expect(firings(sign)).toEqual(["Mon 12:01 shown", "Tue 12:01 shown"]);
  });
});

describe("a week with both changes of the clocks and two jumps of the date", () => {
  it("fires each rule once a day, keeps its hours, and never stalls or races", () => {
    const modes = {
      a: lasting(40),
      b: lasting(20),
      t: { screen: tickerClip("TICKER", 4, 0.5), host: { scroll_delay: 2 } },
      x: { enabled: false },
    };
    const settings = { timezone: CHICAGO, schedule: { enabled: true, start_time: "02:30", end_time: "01:30" } };
    const sign = new Simulator(modes, { date: "1970-01-01T18:00:00Z", settings });
    sign.addTimed("x", { cron: "30 2 * * *" }).addTimed("x", { cron: "30 1 * * *" });

    // A Pi boots in 1970, and finds the date while a mode is on.
    expect(sign.run(10_000).setDate("2026-03-06T12:00:00-06:00").log(90_000)).toEqual(["a 30", "b 20", "t 40"]);
    const spring = lightChanges(sign, 3.5 * DAY - 2 * HOUR);
    const before = sign.turn;
    sign.setDate("2026-10-30T12:00:00-05:00");
    expect([sign.turn.mode, sign.turn.elapsedMs]).toEqual([before.mode, before.elapsedMs]);
    const autumn = lightChanges(sign, 3.5 * DAY - 2 * HOUR);

    // Each rule lights the sign for 5 s, so the dark comes just after 01:30. There is no 02:30 on Sunday in spring.
    const night = (day: string, end = "02:30") => [`${day} 01:30 dark`, `${day} ${end} 90`];
    expect(spring).toEqual([...night("Sat"), ...night("Sun", "03:30"), ...night("Mon")]);
    expect(autumn).toEqual([...night("Sat"), ...night("Sun"), ...night("Mon")]);
    const afterJump = (changes: string[]) => [
      "Fri 12:00 missed",
      "Fri 12:00 missed",
      ...changes.map((change) => `${change.slice(0, 9)} shown`),
    ];
    expect(firings(sign)).toEqual([...afterJump(spring), ...afterJump(autumn)]);
    expect(new Set(sign.log(10 * MINUTE).slice(1, -1))).toEqual(new Set(["a 40", "b 20", "t 40"]));
  });
});
