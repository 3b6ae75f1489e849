import { once } from "node:events";
import {
  type Call,
  type HealthCheckRequest,
  type HealthCheckResponse,
  HealthService,
  type Reply,
  RpcController,
  ServingStatus,
  type Stream,
} from "@glowsign/rpc";
import { err, ok, status } from "@glowsign/status";

/** A service is healthy if it answers. It needs no peer to be, since each carries on without the others. */
@RpcController(HealthService)
export class HealthController {
  check({ service }: HealthCheckRequest): Reply<HealthCheckResponse> {
    return service === ""
      ? ok({ status: ServingStatus.SERVING })
      : err(status("NOT_FOUND", "UNKNOWN_SERVICE", "Health is reported for the whole server: leave the name empty."));
  }

  async *watch({ service }: HealthCheckRequest, { signal }: Call): Stream<HealthCheckResponse> {
    yield ok({ status: service === "" ? ServingStatus.SERVING : ServingStatus.SERVICE_UNKNOWN });
    if (!signal.aborted) await once(signal, "abort");
  }
}
