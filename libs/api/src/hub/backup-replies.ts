export const PASSPHRASE_HEADER = "glowsign-passphrase";

/**
 * `POST /backup/export` with `{ passphrase }` gives a file, which holds secrets and is sealed with that. `POST
 * /backup/restore` takes the file as its body and the passphrase, percent-encoded, in the header PASSPHRASE_HEADER. It answers with this.
 */
export interface HubBackupReply {
  readonly made_at: string;
  readonly version: string;
  readonly signs: number;
  readonly groups: number;
}

export function hubBackupFileName(madeAt: Date): string {
  return `glowsign-hub-${madeAt.toISOString().slice(0, 10)}.backup`;
}
