import { write } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import type { Frame } from "@glowsign/playback";
import type { Cancel, Clock } from "@glowsign/service";
import { type Status, status, toStatus } from "@glowsign/status";
import { Dimmer } from "./dimmer.js";
import { halfBlockLines } from "./half-blocks.js";
import type { Output } from "./output.js";

const FRAME_MS = 1000 / 30;
const LINES_FOR_THE_LOG = 2;
const CLOSE_WAIT_MS = 200;
const [SAVE_CURSOR, RESTORE_CURSOR, SCROLL_ALL_LINES, CLEAR_BELOW] = ["\x1b7", "\x1b8", "\x1b[r", "\x1b[J"];

/** As `process.stdout` has them. A pipe has no size. */
export interface Terminal {
  readonly fd: number;
  readonly columns?: number;
  readonly rows?: number;
}

/** Draws at the bottom of the terminal, and lets the log scroll above the picture. */
export class TerminalOutput implements Output {
  readonly name = "terminal";
  private readonly dimmer = new Dimmer();
  private undrawn: Frame | undefined;
  private drawing: Promise<void> | undefined;
  private cancelRest: Cancel | undefined;
  private isClosed = false;
  /** The terminal's height and the picture's, when lines were last set aside. */
  private reserved = "";
  private report: (trouble: Status | undefined) => void = () => undefined;

  constructor(
    private readonly terminal: Terminal,
    private readonly clock: Clock,
  ) {}

  open(report: (trouble: Status | undefined) => void): void {
    this.report = report;
  }

  write(frame: Frame): void {
    this.undrawn = frame;
    if (!this.drawing) this.drawNewest();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.cancelRest?.();
    const giveBack = async (): Promise<void> => {
      await this.drawing;
      if (this.reserved) await this.send(`${SAVE_CURSOR}${SCROLL_ALL_LINES}${RESTORE_CURSOR}${CLEAR_BELOW}`);
    };
    await Promise.race([giveBack(), sleep(CLOSE_WAIT_MS)]);
  }

  private drawNewest(): void {
    const frame = this.undrawn;
    this.undrawn = undefined;
    this.drawing =
      frame &&
      this.send(this.textOf(frame)).then(() => {
        if (!this.isClosed) this.cancelRest = this.clock.after(FRAME_MS, () => this.drawNewest());
      });
  }

  private textOf(frame: Frame): string {
    const { width, height } = frame;
    const dimmed = { width, height, rgb: this.dimmer.dimmed(frame) };
    const { rows, columns } = this.terminal;
    if (!rows || !columns) return `\x1b[H${halfBlockLines(dimmed, Infinity).join("\n")}\n`;

    const neededRows = Math.ceil(height / 2) + LINES_FOR_THE_LOG;
    this.report(width > columns || neededRows > rows ? tooSmall(width, neededRows) : undefined);
    const lines = halfBlockLines(dimmed, columns).slice(0, Math.max(1, rows - LINES_FOR_THE_LOG));
    const picture = lines.map((line, index) => `\x1b[${rows - lines.length + index + 1};1H${line}`).join("");
    return `${this.reserve(rows, lines.length)}${SAVE_CURSOR}${picture}${RESTORE_CURSOR}`;
  }

  /** Scrolls what is on the screen out of the picture's way, and keeps later text above it. */
  private reserve(rows: number, lines: number): string {
    if (this.reserved === `${rows}/${lines}`) return "";
    this.reserved = `${rows}/${lines}`;
    const makeRoom = `${SAVE_CURSOR}${SCROLL_ALL_LINES}${RESTORE_CURSOR}${CLEAR_BELOW}${"\n".repeat(lines)}\x1b[${lines}A`;
    return `${makeRoom}${SAVE_CURSOR}\x1b[1;${rows - lines}r${RESTORE_CURSOR}`;
  }

  /** `process.stdout` blocks on a terminal that is slow or paused, and would stop the sign with it. */
  private async send(text: string): Promise<void> {
    let bytes = Buffer.from(text);
    while (bytes.length > 0) {
      try {
        bytes = bytes.subarray((await promisify(write)(this.terminal.fd, bytes)).bytesWritten);
      } catch (cause) {
        if (toStatus(cause).reason !== "EAGAIN" || this.isClosed) {
          this.report(status("UNAVAILABLE", "OUTPUT_UNREACHABLE", "The terminal takes no more output.", { cause }));
          return;
        }
        await sleep(FRAME_MS);
      }
    }
  }
}

function tooSmall(columns: number, rows: number): Status {
  return status("OUT_OF_RANGE", "TERMINAL_TOO_SMALL", "The terminal shows only part of the sign.", {
    hint: `Make it at least ${columns} columns wide and ${rows} lines high.`,
  });
}
