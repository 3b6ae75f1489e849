// Edits JSON that a person wrote. jsonc-parser's own `modify` moves and drops their comments.
import { findNodeAtLocation, type Node } from "jsonc-parser";
import { type JsonPath, jsonTreeOf } from "@glowsign/files";
import { isObject } from "@glowsign/manifest";
import { type JsonEdit, withEdit } from "./json-values.js";

/** Space and comments. */
const TRIVIA = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;
/** The same, up to the end of the line. */
const TRIVIA_ON_THE_LINE = /^(?:[ \t]*(?:\/\/.*|\/\*[^]*?\*\/))*/;
const LONGEST_INLINE_LIST = 80;

/** Makes one edit, keeping the comments and the layout. An index past the end of a list adds to it. */
export function editJson(text: string, { path, value }: JsonEdit): string {
  if (value === undefined) return remove(text, path);
  const node = nodeAt(text, path);
  if (node) return splice(text, node.offset, node.length, spell(text, value, node));

  const [above, key = ""] = [path.slice(0, -1), path.at(-1)];
  const parent = nodeAt(text, above);
  if (parent?.type === (typeof key === "number" ? "array" : "object")) return append(text, parent, key, value);
  return editJson(text, { path: above, value: withEdit({}, { path: [key], value }) });
}

export function splice(text: string, offset: number, length: number, replacement: string): string {
  return text.slice(0, offset) + replacement + text.slice(offset + length);
}

function nodeAt(text: string, path: JsonPath): Node | undefined {
  const root = jsonTreeOf(text);
  return root && findNodeAtLocation(root, [...path]);
}

function append(text: string, parent: Node, key: string | number, value: unknown): string {
  const label = typeof key === "string" ? `${JSON.stringify(key)}: ` : "";
  const last = parent.children?.at(-1);
  const closing = parent.offset + parent.length - 1;
  const { unit, eol } = styleOf(text);
  if (!last) {
    const inside = text.slice(parent.offset + 1, closing).trimEnd();
    if (inside === "" && parent.type === "array")
      return splice(text, parent.offset, parent.length, spell(text, [value], parent));
    const margin = marginAt(text, parent.offset);
    const line = `${eol}${margin}${unit}${label}${onLines(text, value, margin + unit)}${eol}${margin}`;
    return splice(text, parent.offset + 1, closing - parent.offset - 1, inside + line);
  }

  const end = last.offset + last.length;
  if (!text.slice(end, closing).includes("\n")) return splice(text, end, 0, `, ${label}${inline(value)}`);
  const comma = commaAfter(text, last);
  const from = comma === undefined ? end : comma + 1;
  const lineEnd = from + (TRIVIA_ON_THE_LINE.exec(text.slice(from))?.[0].length ?? 0);
  const margin = marginAt(text, last.offset);
  const line = `${eol}${margin}${label}${onLines(text, value, margin)}`;
  return comma === undefined
    ? splice(splice(text, lineEnd, 0, line), end, 0, ",")
    : splice(text, lineEnd, 0, `${line},`);
}

/** A value that is to take a node's place. It stays on one line if it shares that with what holds it. */
function spell(text: string, value: unknown, node: Node): string {
  const holder = node.parent?.type === "property" ? node.parent.parent : node.parent;
  const isCrowded = holder && !text.slice(holder.offset, node.offset).includes("\n");
  return isCrowded ? inline(value) : onLines(text, value, marginAt(text, node.offset));
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${inline(member)}`);
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

function onLines(text: string, value: unknown, margin: string): string {
  const { unit, eol } = styleOf(text);
  const isShortList = Array.isArray(value) && inline(value).length <= LONGEST_INLINE_LIST;
  return isShortList ? inline(value) : JSON.stringify(value, null, unit).replaceAll("\n", eol + margin);
}

function styleOf(text: string): { unit: string; eol: string } {
  return { unit: /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ", eol: text.includes("\r\n") ? "\r\n" : "\n" };
}

function marginAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
}

function remove(text: string, path: JsonPath): string {
  const found = nodeAt(text, path);
  const node = found?.parent?.type === "property" ? found.parent : found;
  const siblings = node?.parent?.children;
  if (!node || !siblings) return text;

  const before = siblings[siblings.indexOf(node) - 1];
  const ownComma = commaAfter(text, node);
  if (ownComma !== undefined) return cut(splice(text, ownComma, 1, ""), node);
  const earlierComma = before && commaAfter(text, before);
  return earlierComma === undefined ? cut(text, node) : splice(cut(text, node), earlierComma, 1, "");
}

function commaAfter(text: string, { offset, length }: Node): number | undefined {
  const next = offset + length + (TRIVIA.exec(text.slice(offset + length))?.[0].length ?? 0);
  return text[next] === "," ? next : undefined;
}

/** Takes the line too, if nothing else is on it. */
function cut(text: string, { offset, length }: Node): string {
  const lineStart = text.lastIndexOf("\n", offset) + 1;
  const lead = text.slice(lineStart, offset);
  const rest = text.slice(offset + length);
  const blankEnd = /^[ \t]*\r?\n/.exec(rest)?.[0];
  if (lead.trim() === "" && blankEnd) return text.slice(0, lineStart) + rest.slice(blankEnd.length);
  if (blankEnd !== undefined || /^\s*[\]}]/.test(rest)) return text.slice(0, offset).replace(/[ \t]+$/, "") + rest;
  return text.slice(0, offset) + rest.replace(/^[ \t]+/, "");
}
