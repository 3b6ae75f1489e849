export { bundledSchema } from "./bundled-schema.js";
export * from "./plan-import.js";
export * from "./read-files.js";
