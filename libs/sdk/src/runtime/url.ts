import { native, type UrlParts } from "./natives.js";

type Pair = [name: string, value: string];

/** The queries that belong to a URL, and how each tells it of a change. */
const owners = new WeakMap<SandboxSearchParams, { read(): string; write(query: string): void }>();

export class SandboxSearchParams {
  #own: Pair[];

  constructor(from: string | Iterable<readonly unknown[]> | Record<string, unknown> = "") {
    if (typeof from === "string") this.#own = native("parseQuery", from);
    else {
      const pairs = Symbol.iterator in from ? [...from] : Object.entries(from);
      this.#own = pairs.map(([name, value]) => [String(name), String(value)]);
    }
  }

  get #pairs(): Pair[] {
    const owner = owners.get(this);
    return owner ? native("parseQuery", owner.read()) : this.#own;
  }

  set #pairs(pairs: Pair[]) {
    this.#own = pairs;
    owners.get(this)?.write(native("writeQuery", pairs));
  }

  get size(): number {
    return this.#pairs.length;
  }

  get(name: string): string | null {
    return this.getAll(name)[0] ?? null;
  }

  getAll(name: string): string[] {
    return this.#pairs.filter(([key]) => key === name).map(([, value]) => value);
  }

  has(name: string, value?: string): boolean {
    return this.getAll(name).some((found) => value === undefined || found === value);
  }

  append(name: string, value: unknown): void {
    this.#pairs = [...this.#pairs, [name, String(value)]];
  }

  set(name: string, value: unknown): void {
    const first = this.#pairs.findIndex(([key]) => key === name);
    const others = this.#pairs.filter(([key]) => key !== name);
    others.splice(first < 0 ? others.length : first, 0, [name, String(value)]);
    this.#pairs = others;
  }

  delete(name: string, value?: string): void {
    this.#pairs = this.#pairs.filter(([key, found]) => key !== name || (value !== undefined && found !== value));
  }

  sort(): void {
    this.#pairs = this.#pairs.toSorted(([a], [b]) => Number(a > b) - Number(a < b));
  }

  forEach(visit: (value: string, name: string, all: this) => void): void {
    for (const [name, value] of this) visit(value, name, this);
  }

  keys(): IterableIterator<string> {
    return this.#pairs.map(([name]) => name).values();
  }

  values(): IterableIterator<string> {
    return this.#pairs.map(([, value]) => value).values();
  }

  entries(): IterableIterator<Pair> {
    return this.#pairs.map(([name, value]): Pair => [name, value]).values();
  }

  [Symbol.iterator](): IterableIterator<Pair> {
    return this.entries();
  }

  toString(): string {
    return native("writeQuery", this.#pairs);
  }
}

const PARTS = [
  "href",
  "origin",
  "protocol",
  "username",
  "password",
  "host",
  "hostname",
  "port",
  "pathname",
  "search",
  "hash",
] as const;

/** The host does the parsing, so that a URL means the same here as when it is requested. */
export class SandboxUrl {
  // The static block gives each of these its accessors.
  declare href: string;
  declare readonly origin: string;
  declare protocol: string;
  declare username: string;
  declare password: string;
  declare host: string;
  declare hostname: string;
  declare port: string;
  declare pathname: string;
  declare search: string;
  declare hash: string;
  readonly searchParams = new SandboxSearchParams();
  #parts: UrlParts;

  constructor(url: string | SandboxUrl, base?: string | SandboxUrl) {
    this.#parts = native("parseUrl", String(url), base?.toString());
    owners.set(this.searchParams, { read: () => this.#parts.search, write: (query) => this.#change("search", query) });
  }

  static {
    for (const part of PARTS) {
      Object.defineProperty(this.prototype, part, {
        get(this: SandboxUrl) {
          return this.#parts[part];
        },
        set(this: SandboxUrl, value: unknown) {
          this.#change(part, String(value));
        },
      });
    }
  }

  static parse(url: string, base?: string): SandboxUrl | null {
    try {
      return new SandboxUrl(url, base);
    } catch {
      return null;
    }
  }

  static canParse(url: string, base?: string): boolean {
    return SandboxUrl.parse(url, base) !== null;
  }

  toString(): string {
    return this.#parts.href;
  }

  toJSON(): string {
    return this.#parts.href;
  }

  #change(part: keyof UrlParts, value: string): void {
    this.#parts = native("parseUrl", this.#parts.href, undefined, [part, value]);
  }
}
