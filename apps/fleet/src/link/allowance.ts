const AHEAD_SECONDS = 20;

/** A rate that holds on average. It needs no timer. */
export class Allowance {
  private left: number;

  constructor(
    private readonly perSecond: number,
    private atMs: number,
  ) {
    this.left = perSecond * AHEAD_SECONDS;
  }

  /** False if there is not that much. */
  take(amount: number, nowMs: number): boolean {
    const earned = ((nowMs - this.atMs) / 1000) * this.perSecond;
    this.left = Math.min(this.left + earned, this.perSecond * AHEAD_SECONDS) - amount;
    this.atMs = nowMs;
    return this.left >= 0;
  }
}
