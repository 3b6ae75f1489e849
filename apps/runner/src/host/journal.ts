import type { LogLine } from "@glowsign/proto/plugins";
import type { Clock } from "@glowsign/service";
import { Secrets } from "../settings/secrets.js";

const MOST_LINES = 200;
const LONGEST_LINE = 2000;
const MOST_COMPLAINTS = 5;
const LONGEST_COMPLAINT = 500;

export type LogLevel = "debug" | "info" | "warn" | "error";

/** An instance's own log: its latest lines, with its secrets hidden. */
export class Journal {
  readonly lines: LogLine[] = [];
  secrets = new Secrets();
  private readonly complaints = new Set<string>();

  /** `relay` is given each line that the plugin itself writes. */
  constructor(
    private readonly clock: Clock,
    private readonly relay?: (line: LogLine) => void,
  ) {}

  write(level: LogLevel, text: string): LogLine {
    const message = this.secrets.hideIn(text).slice(0, LONGEST_LINE);
    const line = { epochMs: this.clock.epochMs(), level, message };
    this.lines.push(line);
    if (this.lines.length > MOST_LINES) this.lines.shift();
    return line;
  }

  writeForPlugin(level: LogLevel, text: string): void {
    const line = this.write(level, text);
    this.relay?.(line);
    if ((level === "warn" || level === "error") && this.complaints.size < MOST_COMPLAINTS)
      this.complaints.add(this.secrets.hideIn(text).slice(0, LONGEST_COMPLAINT));
  }

  /** The first few warnings and errors that the plugin itself has logged since this was last asked. */
  takeComplaints(): string[] {
    const complaints = [...this.complaints];
    this.complaints.clear();
    return complaints;
  }
}
