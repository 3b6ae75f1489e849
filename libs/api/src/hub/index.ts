// The hub's REST API. It has a sign's envelope, errors and routes under /auth.
// A viewer may use every GET route, unless its comment says otherwise. Any other route needs an admin.
export * from "./backup-replies.js";
export type * from "./command-replies.js";
export type * from "./enrolment-replies.js";
export type * from "./group-replies.js";
export type * from "./health-replies.js";
export type * from "./record-replies.js";
export type * from "./rollout-replies.js";
export type * from "./sign-replies.js";
export * from "./topics.js";
export type * from "./wanted-replies.js";

export const HUB_API_PREFIX = "/api/v1";
