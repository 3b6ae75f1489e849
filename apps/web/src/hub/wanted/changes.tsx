import type { ReactNode } from "react";
import type { RevisionChange } from "@glowsign/api";
import { ChangedLines, type Hunk } from "../../code/changed-lines.js";

/** The hub tells only that a secret differs. */
const OF_A_SECRET = { added: ["+a secret"], changed: ["-the old secret", "+a new secret"], removed: ["-a secret"] };

export function Changes({ changes }: { readonly changes: readonly RevisionChange[] }): ReactNode {
  return <ChangedLines hunks={changes.map(hunkOf)} />;
}

function hunkOf({ path, kind, before, after }: RevisionChange): Hunk {
  const lines = [...linesOf("-", before), ...linesOf("+", after)];
  return { place: path, lines: lines.length > 0 ? lines : OF_A_SECRET[kind] };
}

function linesOf(mark: string, json: string | null): string[] {
  const lines = json === null ? [] : JSON.stringify(JSON.parse(json), undefined, 2).split("\n");
  return lines.map((line) => mark + line);
}
