import { Controller, Get, StreamableFile } from "@nestjs/common";
import { API_PREFIX } from "@glowsign/api";
import { gauge, type Metric, PROMETHEUS_MEDIA_TYPE, toPrometheusText } from "@glowsign/metrics";
import { TelemetryServiceService } from "@glowsign/proto/telemetry";
import { Connections, createClient, SERVICE_NAMES, type ServiceName } from "@glowsign/rpc";
import { ok, type Result, type Status } from "@glowsign/status";

/** Well within the ten seconds that Prometheus waits by default. */
const PATIENCE_MS = 3000;

/** Also at the root, where Prometheus looks unless it is told otherwise. */
@Controller([`${API_PREFIX}/metrics`, "metrics"])
export class MetricsController {
  constructor(private readonly connections: Connections) {}

  @Get()
  async metrics(): Promise<Result<StreamableFile, Status>> {
    const metrics = await Promise.all(SERVICE_NAMES.map((name) => this.metricsOf(name)));
    return ok(new StreamableFile(Buffer.from(toPrometheusText(metrics.flat())), { type: PROMETHEUS_MEDIA_TYPE }));
  }

  private metricsOf(service: ServiceName): Promise<Metric[]> {
    const up = (value: number): Metric =>
      gauge("glowsign_service_up", "1 if the service answers.", [{ labels: { service }, value }]);
    return createClient(this.connections, service, TelemetryServiceService)
      .getMetrics({}, { failFast: true, deadlineMs: PATIENCE_MS })
      .match(
        ({ metrics }) => [up(1), ...metrics],
        () => [up(0)],
      );
  }
}
