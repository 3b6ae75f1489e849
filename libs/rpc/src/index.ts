// Calls between services: clients, controllers, who may call what, and streams that follow a state.
export * from "./blobs.js";
export { CALLERS } from "./callers.js";
export * from "./clients.js";
export * from "./connections.js";
export { type Contract, SERVICE_NAMES, type ServiceName } from "./contract.js";
export { fromFailure, toFailure } from "./failure.js";
export {
  HealthCheckResponse_ServingStatus as ServingStatus,
  HealthService,
} from "./generated/grpc/health/v1/health.js";
export type { HealthCheckRequest, HealthCheckResponse } from "./generated/grpc/health/v1/health.js";
export * from "./in-process.js";
export * from "./keep-watching.js";
export { byService, type Keyring, makeKeyrings } from "./keyring.js";
export * from "./latest.js";
export * from "./on-restore.js";
export * from "./rpc.client.js";
export * from "./rpc.controller.js";
export * from "./rpc.server.js";
