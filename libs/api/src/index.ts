// The REST API as its callers see it. The gateway writes these shapes; the command line and the web page read them.
export type * from "./access-replies.js";
export * from "./backup-replies.js";
export type * from "./cache-replies.js";
export type * from "./display-replies.js";
export type * from "./envelope.js";
export * from "./events.js";
export type * from "./font-replies.js";
export * from "./frame-stream.js";
export type * from "./health-replies.js";
export * from "./hub/index.js";
export type * from "./import-replies.js";
export type * from "./install-replies.js";
export type * from "./ledmatrix-replies.js";
export type * from "./log-replies.js";
export type * from "./membership-replies.js";
export type * from "./mqtt-replies.js";
export * from "./openapi.js";
export * from "./overview.js";
export * from "./permission-words.js";
export * from "./pictures.js";
export type * from "./plugin-preview.js";
export type * from "./plugin-replies.js";
export * from "./quantities.js";
export type * from "./scheduling-replies.js";
export * from "./secret-mask.js";
export type * from "./settings-replies.js";
export type * from "./test-pattern-replies.js";
export type * from "./upload-replies.js";
export type * from "./wall-replies.js";

export const API_PREFIX = "/api/v3";

/** Lets a command on the sign's own machine stay on plain HTTP when the sign serves TLS. */
export const LOCAL_CALL_HEADER = "glowsign-local";
