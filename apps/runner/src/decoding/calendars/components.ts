import type { Document } from "../decoder.js";
import { documentText, isUtf16 } from "../document-text.js";

export interface Property {
  readonly name: string;
  /** Its TZID parameter. */
  readonly zoneName?: string;
  /** Whether it has RANGE=THISANDFUTURE. */
  readonly isOnward?: boolean;
  readonly value: string;
}

/** What lies between a BEGIN and its END. */
export class Component {
  readonly properties: Property[] = [];
  readonly children: Component[] = [];
  ended = false;

  constructor(readonly name: string) {}

  all(name: string): Property[] {
    return this.properties.filter((property) => property.name === name);
  }

  first(name: string): Property | undefined {
    return this.properties.find((property) => property.name === name);
  }

  /** Unescaped and on one line, with `joint` where it had a line break. Undefined if it is empty. */
  text(name: string, joint = " "): string | undefined {
    const text = this.first(name)
      ?.value.replace(/\\([\\,;:"nN])/g, (_escape, character: string) => (/n/i.test(character) ? "\n" : character))
      .split("\n")
      .map((line) => line.replace(/[\s\p{Cc}]+/gu, " ").trim())
      .filter(Boolean)
      .join(joint);
    return text === "" ? undefined : text;
  }

  without(...names: readonly string[]): Component {
    const copy = new Component(this.name);
    copy.properties.push(...this.properties.filter(({ name }) => !names.includes(name)));
    return copy;
  }

  named(name: string): Component[] {
    return this.children.filter((child) => child.name === name);
  }
}

const FOLD = /(?:\r*\n|\r)[ \t]/g;
const LINE = /^([\w-]+)((?:;(?:"[^"]*"|[^":])*)?):(.*)$/s;
/** Exchange has been seen to close a zone's quotes after the time instead of before it. */
const QUOTE_AFTER_VALUE = /^([\w-]+;TZID="[^"]*)(:\d{8}T\d{6})"$/;
/** The bulk of a large calendar, and of no use on a sign. */
const UNUSED = /^(DESCRIPTION|ATTACH|ATTENDEE|X-ALT-DESC)[;:]/;

/** Each VCALENDAR of a file. A line that makes no sense is passed over, so that it does not cost the whole file. */
export function readComponents(document: Document): Component[] {
  const file = new Component("");
  const open: Component[] = [];
  for (const line of unfoldedText(document).split(/[\r\n]+/)) {
    const property = readLine(line.trim());
    if (!property) continue;
    const current = open.at(-1) ?? file;
    if (property.name === "BEGIN") {
      const child = new Component(property.value.toUpperCase());
      current.children.push(child);
      open.push(child);
    } else if (property.name === "END") {
      const depth = open.findLastIndex(({ name }) => name === property.value.toUpperCase());
      if (depth >= 0) for (const component of open.splice(depth)) component.ended = true;
    } else current.properties.push(property);
  }
  return file.named("VCALENDAR");
}

/** A fold may split a character, so the bytes are joined before they are decoded. */
function unfoldedText({ bytes, contentType }: Document): string {
  if (isUtf16(bytes)) return documentText({ bytes }).replace(FOLD, "");
  const joined = Buffer.from(Buffer.from(bytes).toString("latin1").replace(FOLD, ""), "latin1");
  return documentText({ bytes: joined, contentType });
}

function readLine(line: string): Property | undefined {
  if (UNUSED.test(line)) return undefined;
  const [, name, parameters = "", value = ""] = LINE.exec(line.replace(QUOTE_AFTER_VALUE, '$1"$2')) ?? [];
  const [, quoted, bare] = /;TZID=(?:"([^"]*)"|([^;]*))/i.exec(parameters) ?? [];
  const isOnward = /;RANGE="?THISANDFUTURE/i.test(parameters);
  return name ? { name: name.toUpperCase(), zoneName: quoted ?? bare, isOnward, value: value.trim() } : undefined;
}
