// What the REST APIs of a sign and of a hub have in common, apart from sign-in.
export * from "./event-stream.js";
export * from "./failure.filter.js";
export * from "./http-app.js";
export * from "./json-body.js";
export * from "./message.js";
export * from "./nesting-limit.js";
export * from "./openapi/document.js";
export * from "./openapi/guide.js";
export * from "./openapi/routes.js";
export * from "./refusal.js";
export * from "./route.decorators.js";
export * from "./stream-frames.js";
export { checkInput, invalidInput } from "./validation.pipe.js";
export * from "./web-app.js";
export * from "./wire-values.js";
export * from "./wish.js";
