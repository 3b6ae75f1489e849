// What a hub may lay over a sign's settings. The hub checks it for the operator's sake, and the sign for its own.
import type { JsonPath } from "@glowsign/files";
import { hostSettingsSchema } from "./host.schema.js";
import { instanceSchema } from "./instances.js";
import { type Shape, shapeOf, shapesUnder } from "./shape.js";
import { signSchema } from "./sign.schema.js";

/** A hub could otherwise cut a sign off from itself. */
export const SIGNS_OWN_KEYS: readonly string[] = ["fleet", "format_version"];

/** A plugin's own settings and the sign's secret ones can. Any other reaches services and pages that show it. */
export function canHoldSecret(path: JsonPath): boolean {
  const [section, , key] = path;
  if (section === "plugins")
    return key !== undefined && ![instanceSchema, hostSettingsSchema].some(({ shape }) => Object.hasOwn(shape, key));
  return path
    .reduce<Shape[]>((shapes, step) => shapesUnder(shapes, undefined, step), [shapeOf(signSchema)])
    .some((shape) => shape["x-secret"]);
}
