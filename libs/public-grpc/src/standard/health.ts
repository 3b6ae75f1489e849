import { once } from "node:events";
import { create, type DescService } from "@bufbuild/protobuf";
import { Refusal } from "@glowsign/http";
import {
  type HealthCheckRequest,
  HealthCheckResponse_ServingStatus as ServingStatus,
  HealthCheckResponseSchema,
} from "@glowsign/public-proto/shared";
import { status } from "@glowsign/status";
import { type Call, firstRequest, type Handler } from "../serve-method.js";

// The standard health service. A server that answers is healthy, as is each of its services. It needs no token.

export function checkHealth(services: readonly DescService[]): Handler {
  return async function* (call) {
    if (!(await asksForOneOf(services, call)))
      throw new Refusal(status("NOT_FOUND", "UNKNOWN_SERVICE", "This server has no service of that name."));
    yield create(HealthCheckResponseSchema, { status: ServingStatus.SERVING });
  };
}

export function watchHealth(services: readonly DescService[]): Handler {
  return async function* (call) {
    const isKnown = await asksForOneOf(services, call);
    yield create(HealthCheckResponseSchema, {
      status: isKnown ? ServingStatus.SERVING : ServingStatus.SERVICE_UNKNOWN,
    });
    if (!call.life.signal.aborted) await once(call.life.signal, "abort");
  };
}

async function asksForOneOf(services: readonly DescService[], call: Call): Promise<boolean> {
  const { service } = (await firstRequest(call)) as HealthCheckRequest;
  return service === "" || services.some(({ typeName }) => typeName === service);
}
