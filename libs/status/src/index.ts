// Expected failures as values: a Status, the Result that carries it, and words for a wrong or misspelt value.
export { err, errAsync, fromPromise, fromThrowable, ok, okAsync, Result, ResultAsync, safeTry } from "neverthrow";
export * from "./complaint.js";
export * from "./safe-try-on.js";
export * from "./status.js";
export * from "./suggest.js";
