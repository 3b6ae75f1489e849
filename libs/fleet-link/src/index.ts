// What both ends of the link between a sign and its hub share. The rules are in proto/glowsign/fleet/v1/link.proto.
export * from "@glowsign/fleet-proto";
export * from "./credential.js";
export * from "./failures.js";
export * from "./pictures.js";
export * from "./timing.js";
