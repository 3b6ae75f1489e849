import { Injectable } from "@nestjs/common";
import { Clock } from "@glowsign/service";
import { errAsync, ResultAsync, type Status, status } from "@glowsign/status";

const MOST_AT_ONCE = 500;
/** About what it costs a replica to let one sign in. */
const MS_FOR_EACH = 2;
const LONGEST_WAIT_MS = 30_000;
const BUSY = status("UNAVAILABLE", "HUB_BUSY", "Too many signs are calling the hub at once.");

/** Sheds a stampede, so that the signs that are in are still served. */
@Injectable()
export class Admission {
  shedCount = 0;
  private underWay = 0;
  private nextTurnMs = 0;

  constructor(private readonly clock: Clock) {}

  run<T>(work: () => ResultAsync<T, Status>): ResultAsync<T, Status> {
    if (this.underWay >= MOST_AT_ONCE) {
      this.shedCount++;
      return errAsync(BUSY);
    }
    this.underWay++;
    return new ResultAsync(Promise.resolve(work()).finally(() => this.underWay--));
  }

  /** Each sign that is turned away is given a later turn than the one before. */
  retryAfterMs(failure: Status): number {
    if (failure !== BUSY) return 0;
    const nowMs = this.clock.steadyMs();
    this.nextTurnMs = Math.min(Math.max(this.nextTurnMs, nowMs) + MS_FOR_EACH, nowMs + LONGEST_WAIT_MS);
    return this.nextTurnMs - nowMs;
  }
}
