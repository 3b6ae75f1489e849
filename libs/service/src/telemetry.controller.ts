import { setTimeout as sleep } from "node:timers/promises";
import type { OnModuleInit } from "@nestjs/common";
import { packageFacts } from "@glowsign/files";
import {
  type GetMetricsResponse,
  TelemetryServiceService,
  type WatchLogRequest,
  type WatchLogResponse,
} from "@glowsign/proto/telemetry";
import { type Call, type Reply, RpcController, type Stream } from "@glowsign/rpc";
import { ok } from "@glowsign/status";
import { Log } from "./log.js";
import { Meters } from "./meters.js";

/** Lines that come in a flood travel together. */
const BATCH_MS = 100;

@RpcController(TelemetryServiceService)
export class TelemetryController implements OnModuleInit {
  constructor(
    private readonly log: Log,
    private readonly meters: Meters,
  ) {}

  /** The lines of an earlier run have gone with it, so this is how a reader sees that there was a restart. */
  onModuleInit(): void {
    this.log.recent.add({ level: "info", message: `The service has started, in Glowsign ${packageFacts.version}.` });
  }

  async *watchLog({ afterId }: WatchLogRequest, { signal }: Call): Stream<WatchLogResponse> {
    const { recent } = this.log;
    const takeNew = (): WatchLogResponse => {
      const entries = recent.after(afterId);
      afterId = entries.at(-1)?.id ?? afterId;
      return { entries };
    };
    for await (const batch of recent.added.stream(signal, takeNew)) {
      yield batch;
      await sleep(BATCH_MS, undefined, { ref: false });
    }
  }

  getMetrics(): Reply<GetMetricsResponse> {
    return ok({ metrics: this.meters.read() });
  }
}
