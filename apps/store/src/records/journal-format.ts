import { contentHash } from "@glowsign/files";
import type { Change } from "./record-set.js";

// A journal is a header and then a line for each change. Each line starts with a checksum, so damage costs only the
// lines that it touches, and cannot pass for a value.

export const JOURNAL_VERSION = 1;
const CHECKSUM_LENGTH = 8;
const LEGIBLE_KEY = /\{"key":"([^"\\\p{C}]{1,80})"/gu;

interface Header {
  readonly version: number;
  readonly collection: string;
}

export interface JournalContent {
  /** Undefined if the header is damaged. */
  readonly version: number | undefined;
  readonly changes: readonly Change[];
  readonly isDamaged: boolean;
  /** The keys that can still be made out in the damaged lines. The damage may have altered them too. */
  readonly damagedKeys: readonly string[];
}

/** The hash keeps names apart where the file system ignores case. The rest is for a person who looks in the folder. */
export function journalName(collection: string): string {
  return `${collection.slice(0, 40).replace(/\W/g, "_")}-${contentHash(collection)}.journal`;
}

export function encodeHeader(collection: string): string {
  return encodeLine({ version: JOURNAL_VERSION, collection });
}

export function encodeChanges(changes: readonly Change[]): string {
  return changes.map(encodeLine).join("");
}

export function decodeJournal(bytes: Buffer): JournalContent {
  const text = bytes.toString();
  const lines = text.replace(/\n$/, "").split("\n");
  const entries = lines.map(decodeLine);
  const damage = lines.filter((_, index) => entries[index] === undefined).join("\n");
  const version = entries.find((entry) => entry !== undefined && "version" in entry)?.version;
  return {
    version,
    changes: entries.filter((entry) => entry !== undefined && "key" in entry),
    isDamaged: version === undefined || entries.includes(undefined) || !text.endsWith("\n"),
    damagedKeys: [...new Set(Array.from(damage.matchAll(LEGIBLE_KEY), ([, key = ""]) => key))],
  };
}

/** Whose journal it is, unless its header is damaged. */
export function collectionIn(bytes: Buffer): string | undefined {
  const header = decodeLine(bytes.toString("utf8", 0, bytes.indexOf("\n")));
  return header && "collection" in header ? header.collection : undefined;
}

function encodeLine(entry: Header | Change): string {
  const json = JSON.stringify(entry);
  return `${checksumOf(json)} ${json}\n`;
}

function decodeLine(line: string): Header | Change | undefined {
  const json = line.slice(CHECKSUM_LENGTH + 1);
  return line.startsWith(`${checksumOf(json)} {`) ? (JSON.parse(json) as Header | Change) : undefined;
}

function checksumOf(json: string): string {
  return contentHash(json).slice(0, CHECKSUM_LENGTH);
}
