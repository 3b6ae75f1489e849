// What serving a sign and serving a hub both need, so that neither loads the other's protos.
export * from "../generated/glowsign/v1/common_pb.js";
export * from "../generated/glowsign/v1/rest_pb.js";
export * from "../generated/google/rpc/error_details_pb.js";
export * from "../generated/google/rpc/status_pb.js";
export * from "../generated/grpc/health/v1/health_pb.js";
export * from "../generated/grpc/reflection/v1/reflection_pb.js";
export { ServerReflection as AlphaServerReflection } from "../generated/grpc/reflection/v1alpha/reflection_pb.js";
