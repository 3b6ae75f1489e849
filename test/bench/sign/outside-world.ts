// Made-up services for the bundled plugins. Each reply differs from the last, so that every update redraws.
import { espnEvent, espnStandings, mockEspn } from "@glowsign/testing/mock-espn";
import { mockHttp } from "@glowsign/testing/mock-http";

const HOUR_MS = 3_600_000;
const TEAMS = Array.from({ length: 24 }, (_, index) => `T${String.fromCharCode(65 + index)}`);

export interface OutsideWorld {
  /** Settings for this many instances, which go round the bundled plugins. */
  instances(count: number, more?: object): Record<string, object>;
  /** One that follows a league with six games under way. */
  sports(league: string): object;
  /** How many requests have been answered. */
  asked(): number;
  close(): void;
}

export async function outsideWorld(): Promise<OutsideWorld> {
  const espn = await mockEspn({
    get events() {
      return games();
    },
    standings: espnStandings("Western", TEAMS),
    hasLogos: true,
  });
  const others = await mockHttp(({ url: { pathname } }) => {
    const answer = Object.entries(ANSWERS).find(([part]) => pathname.includes(part))?.[1];
    return answer ? { body: answer() } : { status: 404 };
  });
  const { url } = others;
  const sports = (league: string) => ({ plugin: "sports", league, api_base: espn.url });
  const kinds: ((n: number) => object)[] = [
    () => ({ plugin: "clock" }),
    () => sports("nhl"),
    (n) => ({ plugin: "stocks", symbols: ["A", "B", "C", "D", "E"].map((each) => `${each}${n}`), api_base: url }),
    (n) => ({ plugin: "weather", latitude: 30 + n / 10, longitude: -90, alerts: false, api_base: url }),
    (n) => ({ plugin: "news", feeds: [`${url}/rss/${n}`] }),
    (n) => ({ plugin: "calendar", calendars: [`${url}/calendar/${n}.ics`] }),
    () => sports("nba"),
    (n) => ({ plugin: "stock-news", symbols: [`A${n}`, `B${n}`], api_base: url }),
    (n) => ({ plugin: "text", text: `Message ${n}, which is too long to stand still` }),
    (n) => ({ plugin: "json", url: `${url}/meter/${n}`, template: "{kilowatts:1} kW" }),
  ];
  return {
    instances: (count, more) =>
      Object.fromEntries(
        Array.from({ length: count }, (_, n) => [`n${n}`, { ...kinds[n % kinds.length]!(n), ...more }]),
      ),
    sports,
    asked: () => espn.requests.length + others.requests.length,
    close: () => [espn, others].forEach((service) => service.close()),
  };
}

const seconds = () => Math.floor(Date.now() / 1000);
const numbers = (length: number) => Array.from({ length }, (_, index) => index);

function games() {
  const hourMs = Math.floor(Date.now() / HOUR_MS) * HOUR_MS;
  const clock = `${19 - (Math.floor(seconds() / 60) % 20)}:${`${59 - (seconds() % 60)}`.padStart(2, "0")} - 2nd`;
  const score = Math.floor(seconds() / 120) % 9;
  const states = [
    ...numbers(6).map(() => [clock, -1]),
    ...numbers(3).flatMap(() => [
      ["Final", -20],
      ["Scheduled", 20],
    ]),
  ];
  return (states as [string, number][]).map(([detail, hours], index) =>
    espnEvent(
      `${TEAMS[2 * index]} ${score} ${TEAMS[2 * index + 1]} 2`,
      detail,
      new Date(hourMs + hours * HOUR_MS).toISOString(),
      { id: `${index}` },
    ),
  );
}

const ANSWERS: Readonly<Record<string, () => unknown>> = {
  "/chart/": () => {
    const now = seconds();
    const regular = { start: now - 3 * 3600, end: now + 3 * 3600 };
    const close = numbers(78).map((index) => 100 + 3 * Math.sin((now + index) / 9));
    const meta = { currency: "USD", regularMarketPrice: close.at(-1), previousClose: 100, regularMarketTime: now };
    const timestamp = close.map((_, index) => now - (77 - index) * 300);
    return {
      chart: {
        result: [
          { meta: { ...meta, currentTradingPeriod: { regular } }, timestamp, indicators: { quote: [{ close }] } },
        ],
      },
    };
  },
  "/forecast": () => {
    const time = (hours: number) => new Date(Date.now() + hours * HOUR_MS).toISOString().slice(0, 13) + ":00";
    const [hours, days, degrees] = [numbers(72), numbers(8), seconds() % 30];
    return {
      utc_offset_seconds: 0,
      current: {
        time: time(0),
        temperature_2m: degrees,
        weather_code: 2,
        wind_speed_10m: 12,
        relative_humidity_2m: 60,
      },
      hourly: {
        time: hours.map(time),
        temperature_2m: hours.map((hour) => degrees + (hour % 7)),
        weather_code: hours.map(() => 61),
      },
      daily: {
        time: days.map((day) => time(24 * day).slice(0, 10)),
        temperature_2m_max: days.map((day) => degrees + day),
        temperature_2m_min: days,
        weather_code: days.map(() => 3),
      },
    };
  },
  "/rss/": () => {
    const item = (index: number) =>
      `<item><title>Ferry ${seconds() - index} is back after the storm</title><pubDate>${new Date().toUTCString()}</pubDate></item>`;
    return `<rss version="2.0"><channel><title>Harbour Post</title>${numbers(25).map(item).join("")}</channel></rss>`;
  },
  "/calendar/": () => {
    const start = (days: number) => new Date(Date.now() + days * 24 * HOUR_MS).toISOString().replace(/[-:]|\.\d+/g, "");
    const event = (index: number) => [
      "BEGIN:VEVENT",
      `UID:${index}`,
      `DTSTART:${start(index + 0.1)}`,
      "RRULE:FREQ=WEEKLY",
      `SUMMARY:Lesson ${seconds() % 100}`,
      "END:VEVENT",
    ];
    return ["BEGIN:VCALENDAR", "VERSION:2.0", ...numbers(10).flatMap(event), "END:VCALENDAR"].join("\r\n");
  },
  "/meter/": () => ({ kilowatts: (seconds() % 100) / 10 }),
};
