import type { SavedReply } from "@glowsign/api";

/** What a toast says of a change that may have lost secrets. */
export function savedWords(done: string, { dropped_secrets: dropped }: SavedReply): string {
  return dropped.length === 0 ? done : `${done}. These secrets have to be entered again: ${dropped.join(", ")}`;
}
