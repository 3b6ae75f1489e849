/** No account or token can have these names. */
export const THE_HUB = "(hub)";
export const A_SIGN = "(sign)";

export interface AuditEntry {
  readonly epochMs: number;
  readonly actor: string;
  /** Such as `config.save`. */
  readonly action: string;
  /** Such as `group:shops`. */
  readonly target: string;
  /** It never holds a setting's value. */
  readonly detail: string;
}
