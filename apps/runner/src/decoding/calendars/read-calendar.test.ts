import { readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { damaged } from "@glowsign/testing/damage";
import { sampleFiles } from "@glowsign/testing/samples";
import type { CalendarRange } from "../decoder.js";
import { MOST_EVENTS } from "./occurrences.js";
import { readCalendar } from "./read-calendar.js";

const MARCH: CalendarRange = {
  fromEpochMs: Date.UTC(2026, 2),
  untilEpochMs: Date.UTC(2026, 3),
  timezone: "America/Chicago",
};

const read = (body: string | Uint8Array, range?: Partial<CalendarRange>) =>
  readCalendar({ bytes: Buffer.from(body) }, { ...MARCH, ...range });
const part = (name: string, lines: string[]) => [`BEGIN:${name}`, ...lines, `END:${name}`].join("\r\n");
const event = (...lines: string[]) => part("VEVENT", ["UID:u", ...lines]);
const events = (...parts: string[]) => read(part("VCALENDAR", parts))._unsafeUnwrap().events;
const starts = (...parts: string[]) => events(...parts).map(({ start }) => start.slice(5, 16));

describe("text", () => {
  test("is unfolded as bytes and unescaped", () => {
    const summary = 'SUMMARY;X-NOTE="a:b;c":Caf\xc3\r\n \xa9\\, tea\\; a\\\\b\\nthen';
    const alarm = part("VALARM", ["SUMMARY:Ring"]);
    const lines = [
      "X-WR-CALNAME:Home",
      event(alarm, "no colon", summary, "LOCATION:Hall", "STATUS:TENTATIVE", "DTSTART:20260302T090000Z"),
    ];
    expect(read(Buffer.from(part("VCALENDAR", lines), "latin1"))._unsafeUnwrap()).toEqual({
      name: "Home",
      events: [
        {
          id: "u/2026-03-02T09:00:00.000Z",
          title: "Café, tea; a\\b then",
          location: "Hall",
          allDay: false,
          start: "2026-03-02T09:00:00.000Z",
          end: "2026-03-02T09:00:00.000Z",
          tentative: true,
        },
      ],
    });
  });
});

test("the lines of an address are kept apart", () => {
  const [found] = events(event("DTSTART:20260302", "LOCATION:Town Hall\\n1 Quay St\\,\\n\\nBergen\\n"));
  expect(found?.location).toBe("Town Hall, 1 Quay St, Bergen");
});

test("events that were copied with their UID all count, and versions of one event do not", () => {
  const on = (day: number, ...lines: string[]) => event(`DTSTART:202603${day}T090000Z`, ...lines);
  expect(starts(on(10), on(11), on(10), on(12))).toEqual(["03-10T09:00", "03-11T09:00", "03-12T09:00"]);
  expect(starts(on(11, "SEQUENCE:1"), on(10))).toEqual(["03-11T09:00"]);
  expect(starts(on(10, "DTSTAMP:20260101T000000Z"), on(11, "DTSTAMP:20260102T000000Z"))).toEqual(["03-11T09:00"]);
});

test("a change to this and future occurrences holds until the next one, across a clock change", () => {
  const change = (day: string, ...lines: string[]) =>
    event(`RECURRENCE-ID;RANGE=THISANDFUTURE:${day}T090000`, ...lines);
  const found = events(
    event("SUMMARY:Choir", "DTSTART:20260105T090000", "DTEND:20260105T100000", "RRULE:FREQ=WEEKLY"),
    change("20260223", "SUMMARY:Band", "DTSTART:20260228T110000", "DTEND:20260228T113000"),
    event("RECURRENCE-ID:20260316T090000", "DTSTART:20260316T070000"),
    change("20260323", "STATUS:CANCELLED"),
  );
  expect(found.map(({ title, start, end }) => `${title} ${start.slice(5, 16)} ${end.slice(11, 16)}`)).toEqual([
    "Band 03-07T17:00 17:30",
    "Band 03-14T16:00 16:30",
    "Choir 03-16T12:00 12:00",
  ]);
});

describe("zones", () => {
  test.each([
    [":20260310T090000Z", "09:00"],
    [":20260310T090000", "14:00"],
    [";TZID=Asia/Kolkata:20260310T090000", "03:30"],
    [";TZID=Pacific Standard Time:20260310T090000", "16:00"],
    [';TZID="Tokyo Standard Time:20260310T090000"', "00:00"],
    [';TZID="(UTC-05:00) Eastern Time (US & Canada)":20260310T090000', "13:00"],
    [';TZID="(GMT+10:00) Canberra, Melbourne, Sydney":20260310T200000', "09:00"],
    [';TZID="(UTC+05:30) Somewhere":20260310T090000', "03:30"],
    [";TZID=/example.org/2005/America/New_York:20260310T090000", "13:00"],
    [";TZID=constructor:20260310T090000", "14:00"],
  ])("DTSTART%s", (written, utc) => {
    expect(starts(event(`DTSTART${written}`))).toEqual([`03-10T${utc}`]);
  });

  test("a zone of the file's own follows its definition", () => {
    const change = (name: string, from: string, to: string, days: string) =>
      part(name, ["DTSTART:16010101T020000", `TZOFFSETFROM:${from}`, `TZOFFSETTO:${to}`, `RRULE:FREQ=YEARLY;${days}`]);
    const zone = part("VTIMEZONE", [
      "TZID:Custom",
      change("STANDARD", "+0400", "+0300", "BYMONTH=10;BYDAY=-1SU"),
      change("DAYLIGHT", "+0300", "+0400", "BYMONTH=3;BYDAY=3SU"),
    ]);
    const daily = event("DTSTART;TZID=Custom:20260314T090000", "RRULE:FREQ=DAILY;COUNT=2");
    expect(starts(daily, zone)).toEqual(["03-14T06:00", "03-15T05:00"]);
  });

  test("a skipped time moves forward, and a repeated one is the first", () => {
    expect(starts(event("DTSTART:20260308T023000"))).toEqual(["03-08T08:30"]);
    const autumn = read(part("VCALENDAR", [event("DTSTART:20261101T013000")]), { untilEpochMs: Date.UTC(2027, 0) });
    expect(autumn._unsafeUnwrap().events[0]?.start).toBe("2026-11-01T06:30:00.000Z");
  });
});

describe("lengths", () => {
  test.each([
    [["DTSTART;VALUE=DATE:20260308"], "03-08T06:00", "03-09T05:00"],
    [["DTSTART;TZID=Asia/Tokyo;VALUE=DATE:20260220", "DTEND;VALUE=DATE:20260303"], "02-20T06:00", "03-03T06:00"],
    [["DTSTART:20260302", "DTEND:20260302"], "03-02T06:00", "03-03T06:00"],
    [["DTSTART:20260307T120000", "DURATION:P1DT30M"], "03-07T18:00", "03-08T17:30"],
    [["DTSTART:20260302T090000Z", "DTEND;TZID=Asia/Tokyo:20260302T200000"], "03-02T09:00", "03-02T11:00"],
    [["DTSTART:20260302T090000Z", "DTEND:20260302T080000Z"], "03-02T09:00", "03-02T09:00"],
    [["DTSTART:20200228T200000Z", "DURATION:PT10H", "RRULE:FREQ=YEARLY"], "02-28T20:00", "03-01T06:00"],
  ])("%j", (lines, start, end) => {
    expect(events(event(...lines))).toMatchObject([{ start: `2026-${start}:00.000Z`, end: `2026-${end}:00.000Z` }]);
  });

  test("what ends as the range starts, or starts as it ends, is left out", () => {
    expect(starts(event("DTSTART:20260228T230000Z", "DURATION:PT1H", "RDATE:20260401T000000Z"))).toEqual([]);
  });
});

describe("series", () => {
  const start = "DTSTART;TZID=America/New_York:20260306T090000";
  const series = event(start, "RRULE:FREQ=DAILY;COUNT=3", "SUMMARY:Walk");

  test("keep their wall-clock time over a clock change, up to and with UNTIL", () => {
    const expected = ["03-06T14:00", "03-07T14:00", "03-08T13:00"];
    expect(starts(event(start, "RRULE:FREQ=DAILY;UNTIL=20260308T130000Z"))).toEqual(expected);
    expect(starts(event(start, "RRULE:FREQ=DAILY;UNTIL=20260308"))).toEqual(expected);
  });

  test.each(["20260303", "20260302T230000Z", "20260303T235959Z", "20260304T045959Z"])(
    "of whole days end on the day that UNTIL=%s means",
    (until) => {
      expect(starts(event("DTSTART;VALUE=DATE:20260302", `RRULE:FREQ=DAILY;UNTIL=${until}`))).toHaveLength(2);
    },
  );

  test("gain RDATEs and lose EXDATEs after COUNT", () => {
    const changes = [
      "EXDATE;TZID=Europe/Paris:20260306T150000",
      "EXDATE;VALUE=DATE:20260308",
      "RDATE:20260307T140000Z,20260320T100000Z/PT1H",
    ];
    expect(starts(event(start, "RRULE:FREQ=DAILY;COUNT=4", ...changes))).toEqual([
      "03-07T14:00",
      "03-09T13:00",
      "03-20T10:00",
    ]);
  });

  test("give way to the newest override, wherever it stands", () => {
    const moved = (id: string, sequence: number, day: number) =>
      event(`RECURRENCE-ID${id}`, `SEQUENCE:${sequence}`, `DTSTART:202603${day}T100000Z`);
    const all = events(moved(":20260307T140000Z", 2, 22), series, moved(";TZID=Europe/Paris:20260307T150000", 1, 21));
    expect(all.map(({ start, title }) => start.slice(8, 10) + title)).toEqual(["06Walk", "08Walk", "22Walk"]);
  });

  test("of whole days know an occurrence by its midnight in any zone", () => {
    const moved = event("RECURRENCE-ID;TZID=Tokyo Standard Time:20260303T000000", "DTSTART;VALUE=DATE:20260305");
    expect(starts(event("DTSTART;VALUE=DATE:20260302", "RRULE:FREQ=DAILY;COUNT=2"), moved)).toEqual([
      "03-02T06:00",
      "03-05T06:00",
    ]);
  });

  test("can be called off once or for good", () => {
    expect(starts(series, event("RECURRENCE-ID:20260307T140000Z", "STATUS:CANCELLED"))).toHaveLength(2);
    expect(starts(event(start, "SEQUENCE:1", "STATUS:CANCELLED"), series)).toEqual([]);
  });

  test("that are endless and absurd are cut short", () => {
    const all = events(event("DTSTART:19000101T000000Z", "RRULE:FREQ=SECONDLY"));
    expect([all.length, all[0]?.start]).toEqual([MOST_EVENTS, "2026-03-01T00:00:00.000Z"]);
  });
});

test.each([
  ["<html><body>Sign in", {}, "it is a web page"],
  ["BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART:20260302", {}, "cut off"],
  [part("VCALENDAR", [event("DTSTART:2 March")]), {}, '"2 March"'],
  [part("VCALENDAR", []), { timezone: "Mars/Base" }, "Mars/Base"],
  [part("VCALENDAR", []), { untilEpochMs: NaN }, "range"],
])("%j with %j is refused with the cause", (body, range, words) => {
  expect(read(body, range)._unsafeUnwrapErr().message).toContain(words);
});

/** The days on which something starts, in UTC, within a range of days. */
const SAMPLES: Record<string, [string, string, string]> = {
  "all-day-moved-across-dst.ics": ["2024-10-01", "2024-11-30", "27 29 30"],
  "all-day-multi-week-school-holiday.ics": ["2018-08-10", "2018-09-01", "02"],
  "apple-cancelled-and-tentative.ics": ["2022-07-01", "2022-08-01", "04 05 07"],
  "exchange-all-day-moved-occurrence.ics": ["2026-02-01", "2026-03-04", "19 24 27 03"],
  "exchange-windows-zone-names-exdate-folded.ics": ["2020-07-20", "2020-07-25", "20 21 22 23 24 24"],
  "floating-utc-zoned-and-date-only.ics": ["2002-10-01", "2002-11-01", "28 28 28 28 28"],
  "google-biweekly-exdate-list.ics": ["2017-07-01", "2017-08-16", "03 31 14 15"],
  "google-exdate-and-two-overrides-folded.ics": ["2024-10-01", "2024-11-01", "22 26 27"],
  "google-override-before-its-series.ics": ["2016-08-01", "2016-09-01", "25 26 27 28"],
  "google-weekly-across-dst.ics": ["2020-11-24", "2020-11-30", "24 24 24 24"],
  "outlook-display-name-zones-no-vtimezone.ics": ["2020-10-01", "2020-11-07", "28 28 02 02 05 06"],
  "thunderbird-one-occurrence-cancelled.ics": ["2020-01-01", "2020-03-01", "28 30"],
};

test.for(sampleFiles("calendars"))("the real calendar %s", (path) => {
  const [from = "1970", until = "2040", days] = SAMPLES[basename(path)] ?? [];
  const range = { fromEpochMs: Date.parse(from), untilEpochMs: Date.parse(until), timezone: "UTC" };
  const found = read(readFileSync(path), range)._unsafeUnwrap().events;
  expect(found.map(({ start }) => start.slice(8, 10)).join(" ")).toEqual(days ?? expect.stringMatching(/\d/));
});

test("a damaged calendar gives events with real dates, or a reason", () => {
  const zone = part("VTIMEZONE", [
    "TZID:Home",
    part("STANDARD", ["DTSTART:19701025T030000", "TZOFFSETFROM:+0200", "TZOFFSETTO:+0100", "RRULE:FREQ=YEARLY"]),
  ]);
  const weekly = event(
    "DTSTART;TZID=Home:20260302T090000",
    "DURATION:PT1H30M",
    "RRULE:FREQ=WEEKLY;INTERVAL=1;BYDAY=MO,WE;UNTIL=20260401T000000Z",
    "EXDATE;TZID=Home:20260304T090000",
    "RDATE;VALUE=PERIOD:20260307T100000Z/PT2H",
  );
  const moved = event("RECURRENCE-ID:20260309T080000Z", "DTSTART;VALUE=DATE:20260310", "DTEND;VALUE=DATE:20260312");
  fc.assert(
    fc.property(damaged(part("VCALENDAR", [zone, weekly, moved])), (bytes) => {
      const calendar = read(bytes);
      if (calendar.isErr()) expect(calendar.error.reason).toMatch(/CALENDAR/);
      for (const { start, end } of calendar.isOk() ? calendar.value.events : [])
        expect(Date.parse(end)).toBeGreaterThanOrEqual(Date.parse(start));
    }),
    { numRuns: 200 },
  );
});
