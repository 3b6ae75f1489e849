import { isIPv4, isIPv6 } from "node:net";
import { parseColor } from "glowsign/sdk";
import { isTimeZone } from "@glowsign/settings";

interface Format {
  /** Ends the sentence "It must be…". */
  readonly words: string;
  readonly fits: (text: string) => boolean;
}

const TIME = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)?$/i;
const HOST_LABEL = /^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/i;

/** The values of a schema's `format` that are checked. Any other only chooses a form's widget. */
export const FORMATS: ReadonlyMap<string, Format> = new Map(
  Object.entries<Format>({
    uri: { words: 'a whole address, such as "https://example.org/path"', fits: (text) => URL.canParse(text) },
    color: { words: 'a colour such as "orange" or "#ff8000"', fits: (text) => parseColor(text) !== undefined },
    timezone: { words: 'a time zone such as "Asia/Tokyo"', fits: isTimeZone },
    date: { words: 'a date such as "2026-12-31"', fits: isDate },
    time: { words: 'a time such as "18:30"', fits: (text) => TIME.test(text) },
    "date-time": {
      words: 'a date and time such as "2026-12-31T18:30"',
      fits: (text) => isDate(text.slice(0, 10)) && /[T ]/i.test(text.charAt(10)) && TIME.test(text.slice(11)),
    },
    email: { words: 'an email address such as "ada@example.org"', fits: (text) => /^[^\s@]+@[^\s@]+$/.test(text) },
    hostname: {
      words: 'a host name such as "example.org"',
      fits: (text) => text.split(".").every((label) => HOST_LABEL.test(label)),
    },
    ipv4: { words: 'an IPv4 address such as "192.0.2.1"', fits: isIPv4 },
    ipv6: { words: 'an IPv6 address such as "2001:db8::1"', fits: isIPv6 },
  }),
);

function isDate(text: string): boolean {
  // February the 30th is read as a day in March.
  return (
    /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && new Date(text).toISOString().startsWith(text)
  );
}
