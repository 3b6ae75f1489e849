// glowsign/client: a typed client for the gRPC API of a sign and of a hub.
export { Code, ConnectError } from "@connectrpc/connect";
export { timestampDate } from "@bufbuild/protobuf/wkt";
export * from "./connect.js";
export * from "./failure.js";
export * as hub from "./protos/hub.js";
export * from "./protos/sign.js";
