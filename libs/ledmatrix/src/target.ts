import { isDeepStrictEqual } from "node:util";
import type * as z from "zod";
import { explainError, isRecord, type Shape, shapeOf } from "@glowsign/settings";
import type { Setting } from "./setting.js";

export type Values = Readonly<Record<string, unknown>>;

/** Settings of ours that are being filled in. Each value is tried against the schema, so a bad one costs only itself. */
export class Target {
  private readonly sources = new Map<string, Setting>();
  private shape: Shape | undefined;

  /** `prefix` is where the values are in config.json, with its last dot. */
  constructor(
    private readonly schema: z.ZodType,
    private readonly prefix: string,
    public values: Values = {},
  ) {}

  /** Sets the dotted `key` to the setting's value, or to one made from it. The first source for a key wins. */
  set(key: string, from: Setting, value: unknown = from.value): boolean {
    if (!from.isSet) return false;
    const earlier = this.sources.get(key);
    if (!earlier) return this.put(key, from, readingsOf(value));
    const agrees = readingsOf(value).some((reading) => isDeepStrictEqual(reading, this.get(key)));
    if (agrees) this.credit(key, from);
    else from.leave(`Glowsign has one ${key} here, and ${earlier.name} gave it.`);
    return agrees;
  }

  /** Sets each key from the section's key of the same name. */
  copy(section: Setting, ...keys: string[]): void {
    for (const key of keys) this.set(key, section.at(key));
  }

  /** Adds to the list at `key`, unless it is there already. */
  add(key: string, from: Setting, item: unknown = from.text ?? from.value): boolean {
    const list = (this.get(key) ?? []) as readonly unknown[];
    return this.put(key, from, [list.some((each) => isDeepStrictEqual(each, item)) ? list : [...list, item]]);
  }

  /** For a value that is our own choice. */
  fix(key: string, value: unknown): void {
    this.values = withValue(this.values, key.split("."), value);
  }

  get(key: string): unknown {
    return key.split(".").reduce<unknown>((parent, step) => (isRecord(parent) ? parent[step] : undefined), this.values);
  }

  /** Records that these settings had a part in `key`. */
  credit(key: string, ...sources: Setting[]): void {
    for (const source of sources) source.wentTo(this.prefix + key);
  }

  private put(key: string, from: Setting, readings: readonly unknown[]): boolean {
    let refusal = "";
    for (const reading of readings) {
      const tried = withValue(this.values, key.split("."), reading);
      const { error } = this.schema.safeParse(tried);
      if (!error) {
        this.values = tried;
        this.sources.set(key, from);
        this.credit(key, from);
        return true;
      }
      const { path, complaint } = explainError(error, (this.shape ??= shapeOf(this.schema)), tried);
      refusal = `Glowsign's ${path.filter((step) => typeof step === "string").join(".")} ${complaint}.`;
    }
    from.leave(refusal);
    return false;
  }
}

/** LEDMatrix's forms have saved numbers and switches as text, and Python takes 0 and 1 for switches. */
function readingsOf(value: unknown): unknown[] {
  if (value === 0 || value === 1) return [value, value === 1];
  if (typeof value !== "string") return [value];
  const word = value.trim().toLowerCase();
  if (/^-?\d*\.?\d+$/.test(word)) return [value, Number(word)];
  return /^(true|on|false|off)$/.test(word) ? [value, word === "true" || word === "on"] : [value];
}

/** Undefined removes the key. */
function withValue(values: unknown, [step = "", ...rest]: readonly string[], value: unknown): Values {
  const parent = isRecord(values) ? values : {};
  const entries = Object.entries({ ...parent, [step]: rest.length > 0 ? withValue(parent[step], rest, value) : value });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
}
