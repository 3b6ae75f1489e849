import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser";
import { err, ok, Result, type Status, status } from "@glowsign/status";
import { decodeText } from "./decode-text.js";
import { firstMistakeIn, type Mistake, SYNTAX } from "./json-mistakes.js";

export type JsonPath = readonly (string | number)[];

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A failure that an editor can point at. */
export interface PlacedStatus extends Status {
  readonly position?: Position;
  readonly path?: JsonPath;
}

/** A JSON file that a person wrote, with what is needed to point them to a place in it. */
export interface JsonDocument {
  /** As `JSON.parse` would give it: `__proto__` is a key like any other. */
  readonly value: unknown;
  /** Where a key or an item is. For one that is missing, where that is which should hold it. */
  positionOf(path: JsonPath): Position;
  /** An object's keys in the file's order, which `Object.keys` loses for keys such as "10" and "2". */
  keysOf(path: JsonPath): string[];
}

/** Strings and comments are matched only to be passed over. */
const ODD_SPACE = /"(?:[^"\\\r\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[^\S \t\r\n]|\u200b/g;

/** Reads a file's bytes, in any encoding that `decodeText` knows. */
export function readJsonBytes(bytes: Uint8Array, fileName: string): Result<JsonDocument, Status> {
  return readJsonText(decodeText(bytes), fileName);
}

/** Reads JSON that may have comments and trailing commas. A failure names the file, line, column and cause. */
export function readJsonText(written: string, fileName: string): Result<JsonDocument, PlacedStatus> {
  const refuse = ({ offset, cause, hint }: Mistake): PlacedStatus => {
    const position = positionAt(written, offset);
    const message = `${fileName}, line ${position.line}, column ${position.column}: ${cause}.`;
    return { ...status("INVALID_ARGUMENT", "INVALID_JSON", message, { hint }), position };
  };
  return parse(withPlainSpaces(written))
    .andThen((root) => valueOf(root, written).map((value) => documentOf(root, value, written)))
    .mapErr(refuse);
}

/** The syntax tree of a text that `readJsonText` accepts, for changing it in place. */
export function jsonTreeOf(written: string): Node | undefined {
  return parseTree(withPlainSpaces(written), [], SYNTAX);
}

/** Text that was pasted from a page brings other kinds of space. */
function withPlainSpaces(written: string): string {
  return written.replace(ODD_SPACE, (token) => (/^["/]/.test(token) ? token : " "));
}

function parse(text: string): Result<Node, Mistake> {
  const mistake = firstMistakeIn(text);
  if (mistake) return err(mistake);
  const root = parseTree(text, [], SYNTAX);
  return root ? ok(root) : err({ offset: 0, cause: "the file is empty", hint: "It needs at least { and }." });
}

function valueOf(node: Node, text: string): Result<unknown, Mistake> {
  const { type, offset, children = [] } = node;
  if (type === "array") return Result.combine(children.map((item) => valueOf(item, text)));
  if (type === "number" && !Number.isFinite(node.value))
    return err({ offset, cause: "this number is too large", hint: "Use a smaller one." });
  if (type !== "object") return ok(node.value);

  const entries = new Map<string, unknown>();
  for (const property of children) {
    const key = keyOf(property);
    if (entries.has(key)) return err(duplicate(property, children, text));
    const value = valueOf(property.children?.[1] ?? property, text);
    if (value.isErr()) return value;
    entries.set(key, value.value);
  }
  return ok(Object.fromEntries(entries));
}

function duplicate(property: Node, siblings: readonly Node[], text: string): Mistake {
  const first = siblings.find((sibling) => keyOf(sibling) === keyOf(property)) ?? property;
  return {
    offset: property.offset,
    cause: `the key ${JSON.stringify(keyOf(property))} is already on line ${positionAt(text, first.offset).line}`,
    hint: "Remove or rename one of the two.",
  };
}

function documentOf(root: Node, value: unknown, text: string): JsonDocument {
  const nodeAt = (path: JsonPath): Node | undefined => findNodeAtLocation(root, [...path]);
  const lineStarts = lineStartsOf(text);
  const positionOf = (path: JsonPath): Position => {
    const node = nodeAt(path);
    if (!node) return positionOf(path.slice(0, -1));
    const { offset } = node.parent?.type === "property" ? node.parent : node;
    const index = lineStarts.findLastIndex((start) => start <= offset);
    return { line: index + 1, column: offset - (lineStarts[index] ?? 0) + 1 };
  };
  const keysOf = (path: JsonPath): string[] => {
    const node = nodeAt(path);
    return node?.type === "object" ? (node.children ?? []).map(keyOf) : [];
  };
  return { value, positionOf, keysOf };
}

function keyOf(property: Node): string {
  return property.children?.[0]?.value as string;
}

function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
}

export function positionAt(text: string, offset: number): Position {
  const starts = lineStartsOf(text.slice(0, offset));
  return { line: starts.length, column: offset - (starts.at(-1) ?? 0) + 1 };
}
