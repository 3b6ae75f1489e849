export interface Town {
  readonly label: string;
  readonly latitude: number;
  readonly longitude: number;
  /** Null for a few. */
  readonly timezone: string | null;
  /** The label as `plain` has it. */
  readonly words: string;
}

/** A row of the city-timezones package. */
export interface TownRow {
  readonly city: string;
  readonly province: string | null;
  readonly country: string;
  readonly lat: number;
  readonly lng: number;
  readonly pop: number;
  readonly timezone: string | null;
}

const MOST_FOUND = 6;

/** The largest first, and only the largest of those that would read alike. */
export function townsOf(rows: readonly TownRow[]): Town[] {
  const towns = new Map<string, Town>();
  for (const { city, province, country, lat, lng, timezone } of rows.toSorted((one, other) => other.pop - one.pop)) {
    const label = [...new Set([city, province, country])].filter(Boolean).join(", ");
    const [latitude, longitude] = [Number(lat.toFixed(2)), Number(lng.toFixed(2))];
    if (!towns.has(label)) towns.set(label, { label, latitude, longitude, timezone, words: plain(label) });
  }
  return [...towns.values()];
}

/** Those in which each typed word begins a word, with towns before the provinces and countries of that name. */
export function findTowns(towns: readonly Town[], typed: string): Town[] {
  const wanted = plain(typed).split(" ").filter(Boolean);
  const found =
    wanted.length > 0 ? towns.filter(({ words }) => wanted.every((word) => words.includes(` ${word}`))) : [];
  const byName = found.filter(({ words }) => words.startsWith(` ${wanted[0] ?? ""}`));
  return [...new Set([...byName, ...found])].slice(0, MOST_FOUND);
}

/** With no capitals, accents or punctuation, and a space before each word. */
function plain(text: string): string {
  return ` ${text}`
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ");
}
