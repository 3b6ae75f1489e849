import * as z from "zod";
import { isRecord } from "./shape.js";

const SPELLINGS = new Map(
  [
    "DDP",
    "FPS",
    "GPIO",
    "Hz",
    "LED",
    "LSB",
    "MB",
    "mDNS",
    "MQTT",
    "npm",
    "PWM",
    "RGB",
    "TLS",
    "TTL",
    "URL",
    "Vegas",
  ].map((word) => [word.toLowerCase(), word]),
);

/** JSON Schema draft-07 for a form. A setting with no title of its own gets one from its key. */
export function formSchemaOf(schema: z.ZodType): Record<string, unknown> {
  const whole = z.toJSONSchema(schema, { io: "input", target: "draft-7" });
  // Not in Zod's `override`, which may be given an object before its members are complete.
  addTitles(whole);
  return whole;
}

function addTitles(rule: unknown): void {
  if (!isRecord(rule)) return;
  for (const [key, member] of Object.entries(isRecord(rule.properties) ? rule.properties : {})) {
    if (isRecord(member)) member.title ??= titleOf(key);
    addTitles(member);
  }
  [rule.items, rule.additionalProperties, rule.anyOf, rule.oneOf, rule.allOf].flat().forEach(addTitles);
}

function titleOf(key: string): string {
  const words = key.split("_").map((word, index) => {
    return SPELLINGS.get(word) ?? (index === 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word);
  });
  return words.join(" ");
}
