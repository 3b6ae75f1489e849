// Checks an instance's settings against its plugin's schema. The runner does so for a sign, and the hub for a group.
export * from "./compile-schema.js";
export * from "./host-settings.js";
export * from "./plugin-settings.js";
export * from "./problems.js";
