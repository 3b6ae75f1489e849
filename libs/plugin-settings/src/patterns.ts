import { withinTime } from "./time-limit.js";

/** The check runs on the thread that the scheduler and the gateway may share. A sound pattern needs microseconds. */
export const PATTERN_LIMIT_MS = 20;
/** The reason of the failure of a check that met a pattern which is too slow. */
export const SLOW_PATTERN = "SLOW_PATTERN";

/** No pattern gets far with text this short, and the watchdog costs more than the match. */
const SHORT_TEXT = 10;

/** A schema's pattern, for Ajv. It can end a check only by throwing. */
export class Pattern {
  private readonly expression: RegExp;

  constructor(source: string, flags: string) {
    try {
      this.expression = new RegExp(source, flags);
    } catch {
      // Schemas in the wild escape characters that a Unicode pattern may not, so those are read the older way.
      this.expression = new RegExp(source);
    }
  }

  test(text: string): boolean {
    if (text.length <= SHORT_TEXT) return this.expression.test(text);
    const outcome = withinTime(PATTERN_LIMIT_MS, () => this.expression.test(text));
    if (outcome.isOk()) return outcome.value;
    throw Object.assign(new Error(`The pattern ${this.expression.source}`), { code: SLOW_PATTERN });
  }

  /** Ajv tells patterns apart by this. */
  toString(): string {
    return this.expression.toString();
  }
}
