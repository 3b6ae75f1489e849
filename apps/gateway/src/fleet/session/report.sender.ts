import { isDeepStrictEqual } from "node:util";
import type { Report } from "@glowsign/fleet-link";
import { Latest } from "@glowsign/rpc";
import type { Clock } from "@glowsign/service";
import type { HubConnection } from "./hub.connection.js";
import { pause } from "./pause.js";

const LEAST_GAP_MS = 500;

/** Sends the report whenever it has changed, and at most twice a second. */
export class ReportSender {
  private readonly changes = new Latest<void>();

  constructor(
    private readonly connection: HubConnection,
    private readonly current: () => Report,
    private readonly clock: Clock,
    signal: AbortSignal,
  ) {
    void this.keepSending(signal);
  }

  update(): void {
    this.changes.set();
  }

  private async keepSending(signal: AbortSignal): Promise<void> {
    const changes = this.changes.watch(signal);
    let sent: Report | undefined;
    while (!(await changes.next()).done) {
      const report = this.current();
      if (isDeepStrictEqual(report, sent)) continue;
      this.connection.send({ report: (sent = report) });
      await pause(this.clock, LEAST_GAP_MS, signal);
    }
  }
}
