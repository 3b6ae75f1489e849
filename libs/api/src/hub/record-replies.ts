export interface AuditEntryReply {
  readonly id: string;
  readonly time: string;
  /** An account's or a token's name; `(hub)` or `(sign)` for what nobody asked for. */
  readonly actor: string;
  /** Such as `config.save`, `sign.revoke` or `command.notify`. */
  readonly action: string;
  /** Such as `group:shops` or `sign:ID`. */
  readonly target: string;
  readonly detail: string;
}

/** `GET /audit?search=&before=&limit=` (admin), newest first. */
export interface AuditReply {
  readonly entries: readonly AuditEntryReply[];
  /** The `before` of the next page. */
  readonly next_before: string | null;
}

/** `GET /usage?from=&to=&group=&sign=`, with days such as 2026-03-02. `GET /usage.csv` has a row a day, sign and mode. */
export interface UsageReply {
  readonly from: string;
  readonly to: string;
  /** The longest first. */
  readonly modes: readonly { readonly mode: string; readonly hours: number; readonly signs: number }[];
}
