import * as z from "zod";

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
  return z.toJSONSchema(schema, {
    io: "input",
    target: "draft-7",
    override: ({ jsonSchema }) => {
      if (!jsonSchema.properties) return;
      const titled = Object.entries(jsonSchema.properties).map(([key, rule]) => [
        key,
        typeof rule === "object" ? { title: titleOf(key), ...rule } : rule,
      ]);
      jsonSchema.properties = Object.fromEntries(titled) as typeof jsonSchema.properties;
    },
  });
}

function titleOf(key: string): string {
  const words = key.split("_").map((word, index) => {
    return SPELLINGS.get(word) ?? (index === 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word);
  });
  return words.join(" ");
}
