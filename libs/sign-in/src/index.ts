// Who is calling an API and what they may do, with the routes under /auth. A sign and a hub share it.
export * from "./api-app.js";
export * from "./api-policy.js";
export * from "./authenticator.service.js";
export * from "./call-limit.guard.js";
export * from "./caller.js";
export * from "./claim.controller.js";
export * from "./credentials.service.js";
export * from "./rate-limiter.js";
export * from "./roles.js";
export * from "./sign-in.module.js";
export * from "./summaries.js";
export * from "./topics.js";
export { modeIn } from "./authorize.js";
