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

/** What a restore answers, once it is in force. */
export interface RestoreReply extends BackupReply {
  /** The settings whose secrets neither the backup nor the sign had, such as `plugins.stocks.api_key`. */
  readonly missing_secrets: readonly string[];
}

/** It does not end in .tgz, since some browsers unpack those as they download them. */
export function backupFileName(madeAt: Date): string {
  return `glowsign-${madeAt.toISOString().slice(0, 10)}.backup`;
}
