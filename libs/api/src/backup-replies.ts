/** What a backup holds. */
export interface BackupReply {
  readonly made_at: string;
  /** Of the Glowsign that made it. */
  readonly version: string;
  /** Whether it holds secrets, accounts and tokens. */
  readonly secrets: boolean;
  readonly instances: readonly string[];
  /** The ids of the installed ones. */
  readonly plugins: readonly string[];
  readonly fonts: number;
  readonly uploads: number;
}
