import type { JsonPath } from "@glowsign/files";
import { formatPath, isRecord } from "@glowsign/settings";

type Fate = { readonly to: string } | { readonly reason: string };

/**
 * A place in one of LEDMatrix's files, which remembers what became of it. Whatever no feature has spoken for is found
 * by `fates`, so nothing can be dropped in silence. A place that the file does not have is safe to ask and to mark.
 */
export class Setting {
  private fate: Fate | undefined;
  private readonly children = new Map<string | number, Setting>();

  constructor(
    readonly value: unknown,
    readonly path: JsonPath = [],
  ) {}

  get name(): string {
    return formatPath(this.path);
  }

  get key(): string {
    return String(this.path.at(-1));
  }

  /** LEDMatrix writes null or "" for what is not set. */
  get isSet(): boolean {
    return this.value !== undefined && this.value !== null && this.value !== "";
  }

  /** Its forms have saved switches as text too. Undefined if it is not a switch. */
  get isOn(): boolean | undefined {
    const word = this.text?.toLowerCase() ?? String(this.value);
    return /^(true|on|yes|1)$/.test(word) ? true : /^(false|off|no|0)$/.test(word) ? false : undefined;
  }

  get text(): string | undefined {
    return (typeof this.value === "string" && this.value.trim()) || undefined;
  }

  child(key: string): Setting {
    return this.childAt(key, isRecord(this.value) && Object.hasOwn(this.value, key) ? this.value[key] : undefined);
  }

  /** The first of these dotted paths that is set. The two layouts, and plugins' versions, differ in where things are. */
  at(path: string, ...others: string[]): Setting {
    const found = path.split(".").reduce<Setting>((parent, key) => parent.child(key), this);
    const [next, ...rest] = others;
    return found.isSet || next === undefined ? found : this.at(next, ...rest);
  }

  entries(): Setting[] {
    return isRecord(this.value) ? Object.keys(this.value).map((key) => this.child(key)) : [];
  }

  /** A list may also be text with commas in it. */
  items(): Setting[] {
    const values: unknown[] = Array.isArray(this.value) ? this.value : (this.text?.match(/[^,\s][^,]*/g) ?? []);
    return values.map((value, index) => this.childAt(index, value));
  }

  wentTo(to: string): void {
    this.fate = { to };
  }

  /** Stands for all that is under it and has no fate of its own. One that came over somewhere else stays so. */
  leave(reason: string): void {
    this.fate ??= { reason };
  }

  /** One entry for each value, or for a whole section if all of it shares a fate. */
  *fates(reasonFor: (setting: Setting) => string, inherited?: Fate): Generator<[Setting, Fate]> {
    const fate = this.fate ?? inherited;
    if (this.isEmpty) return;
    if (this.path.length > 0 && !this.hasFatesWithin()) yield [this, fate ?? { reason: reasonFor(this) }];
    else for (const part of [...this.entries(), ...this.items()]) yield* part.fates(reasonFor, fate);
  }

  private get isEmpty(): boolean {
    return !this.isSet || (typeof this.value === "object" && Object.keys(this.value ?? {}).length === 0);
  }

  private hasFatesWithin(): boolean {
    return [...this.children.values()].some((child) => child.isSet && (child.fate ?? child.hasFatesWithin()));
  }

  private childAt(step: string | number, value: unknown): Setting {
    const child = this.children.get(step) ?? new Setting(value, [...this.path, step]);
    this.children.set(step, child);
    return child;
  }
}
