// The public gRPC API of a sign and of a hub. It has no rule of its own: each call is served by its REST twin.
export * from "./public-api.js";
export * from "./server.js";
export { restNameOf, restValueOf, WHOLE } from "./twins/rest-names.js";
export { twinsOf } from "./twins/rest-request.js";
