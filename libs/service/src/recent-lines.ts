import { randomBytes } from "node:crypto";
import type { LogEntry } from "@glowsign/proto/telemetry";
import { Latest } from "@glowsign/rpc";

const MOST_LINES = 1000;
const LONGEST_TEXT = 2000;

interface Line {
  readonly number: number;
  readonly entry: LogEntry;
}

/** A service's latest lines, in memory. Room is made at the cost of whichever instance has the most there. */
export class RecentLines {
  /** Set with each new line. */
  readonly added = new Latest<void>();
  private readonly lines: Line[] = [];
  private readonly countByInstance = new Map<string | undefined, number>();
  /** Tells this run's ids from those of an earlier one. */
  private readonly idPrefix = `${randomBytes(4).toString("hex")}-`;
  private written = 0;

  constructor() {
    this.added.set();
  }

  add(line: Omit<LogEntry, "id" | "epochMs">): void {
    const number = ++this.written;
    const texts = { message: shorten(line.message), hint: line.hint && shorten(line.hint) };
    this.lines.push({ number, entry: { ...line, ...texts, id: `${this.idPrefix}${number}`, epochMs: Date.now() } });
    this.count(line.instance, 1);
    if (this.lines.length > MOST_LINES) this.dropOne();
    this.added.set();
  }

  /** All of them, unless the id is one of this run's. */
  after(id: string): LogEntry[] {
    const seen = id.startsWith(this.idPrefix) ? Number(id.slice(this.idPrefix.length)) : 0;
    return this.lines.filter(({ number }) => number > seen).map(({ entry }) => entry);
  }

  private dropOne(): void {
    const [instance] = [...this.countByInstance].reduce((most, each) => (each[1] > most[1] ? each : most));
    this.lines.splice(
      this.lines.findIndex(({ entry }) => entry.instance === instance),
      1,
    );
    this.count(instance, -1);
  }

  private count(instance: string | undefined, change: number): void {
    const count = (this.countByInstance.get(instance) ?? 0) + change;
    if (count > 0) this.countByInstance.set(instance, count);
    else this.countByInstance.delete(instance);
  }
}

/** A bare slice would keep the whole of a long text alive, and may split a pair of surrogates. */
function shorten(text: string): string {
  return Buffer.from(text.slice(0, LONGEST_TEXT)).toString();
}
