// The rules of accounts, sessions and tokens, wherever they are kept.
export * from "./accounts.parts.js";
export { type Entries, entriesSchema, NO_ENTRIES } from "./register-format.js";
export * from "./register.js";
