import { expect } from "vitest";
import { BusySign, RECOVERY } from "@glowsign/testing/busy-sign/busy-sign";
import type { TestSign, TestSignOptions } from "@glowsign/testing/test-sign";
import { Dice } from "./dice.js";
import { Gremlin } from "./gremlin-orders.js";

export interface Fault {
  readonly name: string;
  /** Otherwise the picture may not stop. */
  readonly hitsDisplay?: boolean;
  /** Resolves once the fault is over. It does nothing to help the sign recover. */
  inflict(run: FaultRun): Promise<void>;
}

/** A real sign that suffers one fault after another, and has to get over each. */
export class FaultRun {
  readonly sign: TestSign;

  private constructor(
    readonly busy: BusySign,
    readonly gremlin: Gremlin,
    readonly dice: Dice,
  ) {
    this.sign = busy.sign;
  }

  static async start(seed: number, options: TestSignOptions = {}): Promise<FaultRun> {
    const gremlin = new Gremlin();
    const busy = await BusySign.start({ ...options, variables: { ...gremlin.variables, ...options.variables } });
    return new FaultRun(busy, gremlin, new Dice(seed));
  }

  async suffer(fault: Fault): Promise<void> {
    try {
      await this.pictureMoves();
      const display = await this.sign.pidOf("display");
      this.sign.panel.frames.length = 0;
      await fault.inflict(this);
      await this.busy.expectNothingLost();
      await this.busy.expectToWork();
      await this.pictureMoves();
      expect(this.sign.process.stderr.match(/.*("reason":"BUG"|^Node\.js v).*/gm), "crashes").toBeNull();
      if (fault.hitsDisplay) return;
      expect(await this.sign.pidOf("display"), "the display's process").toBe(display);
      expect(this.standstills(), "times that the picture stood still").toBe(0);
    } catch (cause) {
      throw new Error(`The sign did not get over this: ${fault.name}`, { cause });
    }
  }

  /** Tries one change of each kind. Any may be refused. */
  async churn(): Promise<void> {
    await Promise.allSettled(this.busy.changes.map((change) => this.busy.make(change)));
  }

  /** No clock or still picture gives this many different frames, however long it is waited for. */
  async pictureMoves(): Promise<void> {
    const { frames } = this.sign.panel;
    const from = frames.length;
    const pictures = () => new Set(frames.slice(from).map(({ rgb }) => rgb.toString("base64"))).size;
    await expect.poll(pictures, { ...RECOVERY, interval: 50, message: "the picture has stopped" }).toBeGreaterThan(10);
  }

  /** The display sends a still picture again each second, so this needs no clock of ours. */
  private standstills(): number {
    const { frames } = this.sign.panel;
    return frames.filter(({ rgb }, at) => at > 1 && frames.slice(at - 2, at).every((each) => each.rgb.equals(rgb)))
      .length;
  }
}
