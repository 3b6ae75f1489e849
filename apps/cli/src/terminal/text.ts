import { stripVTControlCharacters } from "node:util";

export type Style = (text: string, output?: NodeJS.WriteStream) => string;

function style(code: number): Style {
  // hasColors() minds NO_COLOR and TERM.
  return (text, output = process.stdout) => (output.isTTY && output.hasColors() ? `\x1b[${code}m${text}\x1b[0m` : text);
}

export const bold = style(1);
export const dim = style(2);
export const red = style(31);
export const green = style(32);
export const yellow = style(33);

/** Text from a plugin, a feed or a user, without whatever a terminal would obey. Lines and tabs stay. */
export function inert(text: string): string {
  return stripVTControlCharacters(text).replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "");
}

export function oneLine(text: string): string {
  return inert(text).replace(/[\n\t]+/g, " ");
}

/** JSON escapes the first 32 control characters, but terminals obey some of the later ones too. */
export function asJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(
    /[\x7f-\x9f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
}

export interface TableLook {
  readonly head?: readonly string[];
  /** For each column. */
  readonly styles?: readonly (Style | undefined)[];
}

/** A table with a head, or a sentence if it would have no rows. */
export function tableOr(nothing: string, head: readonly string[], rows: readonly (readonly string[])[]): string {
  return rows.length > 0 ? table(rows, { head }) : nothing;
}

/** Aligned columns. Every cell is made inert. */
export function table(rows: readonly (readonly string[])[], { head, styles = [] }: TableLook = {}): string {
  const cells = [...(head ? [head] : []), ...rows].map((row) => row.map(oneLine));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const lines = cells.map((row, index) =>
    row.map((cell, column) => {
      const padded = column === row.length - 1 ? cell : cell.padEnd(widths[column] ?? 0);
      return (head && index === 0 ? bold : styles[column])?.(padded) ?? padded;
    }),
  );
  return lines.map((line) => line.join("  ").trimEnd()).join("\n");
}
