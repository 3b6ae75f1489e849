export * from "./config-schema.js";
export * from "./manifest.schema.js";
export * from "./merge-patch.js";
export * from "./own-schema.js";
export * from "./plugin-file.js";
export * from "./read-plugin.js";
export * from "./requirements.js";
export * from "./settings-type.js";
