export type LogLevel = "debug" | "info" | "warn" | "error";

export interface LogEntryReply {
  /** No two lines have the same. */
  readonly id: string;
  readonly time: string;
  readonly level: LogLevel;
  readonly service: string;
  /** The instance that wrote it, or that it is about. */
  readonly instance: string | null;
  readonly message: string;
  readonly reason: string | null;
  readonly hint: string | null;
}

/** Also the data of each `lines` event of GET /logs/stream: first the recent lines, then the new ones. */
export interface LogsReply {
  /** The oldest first. */
  readonly lines: readonly LogEntryReply[];
  /** The services that did not answer, whose lines are missing. */
  readonly silent: readonly string[];
}
