import { expect } from "vitest";
import { GitHost } from "../git-host.js";
import { TestSign, type TestSignOptions } from "../test-sign.js";
import { type Change, changesTo, fieldOf } from "./changes.js";
import { NewsService } from "./news-service.js";
import { PROBES } from "./plugins.js";

/** Longer than it takes the launcher to give a frozen service up, and then to start it on a busy machine. */
export const RECOVERY = { timeout: 120_000, interval: 200 };

/** The newest number of a kind of change that was sent, and the newest that was acknowledged. */
interface Account {
  attempted: number;
  acknowledged: number;
}

/** A real sign that scrolls a ribbon and reads from outside, with an account of every change that is made to it. */
export class BusySign {
  readonly changes: readonly Change[];
  private readonly accounts: Map<Change, Account>;

  private constructor(
    readonly sign: TestSign,
    readonly git: GitHost,
    readonly news: NewsService,
  ) {
    this.changes = changesTo(sign, git);
    this.accounts = new Map(this.changes.map((change) => [change, { attempted: 0, acknowledged: 0 }]));
  }

  /** Resolves once it has taken one change of each kind. */
  static async start({ variables, plugins, ...options }: TestSignOptions = {}): Promise<BusySign> {
    const [git, news] = await Promise.all([GitHost.open(), NewsService.open()]);
    const settings = {
      display: { vegas_scroll: { enabled: true, separator_width: 0 } },
      plugins: { bands: {}, setting: {}, secret: {}, keeper: {}, reader: { url: news.url } },
    };
    const sign = await TestSign.start(settings, {
      ...options,
      plugins: { ...PROBES, ...plugins },
      variables: { REDIS_URL: undefined, ...variables },
    });
    const busy = new BusySign(sign, git, news);
    await sign.running(...Object.keys(settings.plugins));
    await busy.expectToWork();
    return busy;
  }

  change(name: string): Change {
    return this.changes.find((change) => change.name === name)!;
  }

  /** Rejects unless it was acknowledged. */
  async make(change: Change): Promise<void> {
    const account = this.accounts.get(change)!;
    const n = ++account.attempted;
    await change.write(n);
    account.acknowledged = Math.max(account.acknowledged, n);
  }

  /** For a change whose only copy has been destroyed. */
  writeOff(change: Change): void {
    this.accounts.get(change)!.acknowledged = 0;
  }

  /** A change that was not acknowledged may have been made, or not. */
  async expectNothingLost(): Promise<void> {
    for (const [change, { attempted, acknowledged }] of this.accounts) {
      const message = `the ${change.name}, which was acknowledged up to ${acknowledged} and sent up to ${attempted}`;
      await expect
        .poll(() => change.read(), { ...RECOVERY, message })
        .toSatisfy((n: number) => n >= acknowledged && n <= attempted);
    }
  }

  async takesChanges(): Promise<void> {
    const takes = (change: Change) =>
      expect
        .poll(() => this.make(change), { ...RECOVERY, interval: 1000, message: `a new ${change.name}` })
        .toBeUndefined();
    await Promise.all(this.changes.map(takes));
  }

  /** It takes each kind of change, and gets the news. */
  async expectToWork(): Promise<void> {
    const n = ++this.news.n;
    await this.takesChanges();
    await this.expectNothingLost();
    await expect.poll(() => fieldOf(this.sign, "reader"), { ...RECOVERY, message: "the news" }).toBe(n);
  }
}
