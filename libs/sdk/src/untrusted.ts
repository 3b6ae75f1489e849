// For reading a service's reply, in which anything may be missing or of another type than promised.

/** The value if it is an object, else an empty one. */
export function asRecord(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Record<string, unknown>) : {};
}

/** The value if it is a list, else an empty one. */
export function asList(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

/** A finite number, also from text such as "-7.5". */
export function asNumber(value: unknown): number | undefined {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

/** Text that is not blank, trimmed and cut to `maxLength` characters, or 200. A number counts as text. */
export function asText(value: unknown, maxLength = 200): string | undefined {
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  const text = String(value)
    .trim()
    .slice(0, maxLength)
    .replace(/[\ud800-\udbff]$/, "");
  return text === "" ? undefined : text;
}

/** ISO 8601 text as milliseconds since 1970. */
export function asEpochMs(value: unknown): number | undefined {
  return typeof value === "string" && /^\d{4}-\d\d-\d\d/.test(value) ? asNumber(Date.parse(value)) : undefined;
}
