// Expected failures as values: a Status, the Result that carries it, and hints for a misspelt name.
export { err, errAsync, fromPromise, fromThrowable, ok, okAsync, Result, ResultAsync, safeTry } from "neverthrow";
export * from "./safe-try-on.js";
export * from "./status.js";
export * from "./suggest.js";
