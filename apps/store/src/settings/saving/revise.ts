import { isDeepStrictEqual } from "node:util";
import { isSecretMask } from "@glowsign/api";
import { type JsonObject, textsIn } from "@glowsign/manifest";
import { withEdit } from "../json/json-values.js";
import { keepSecrets, type Manner } from "../secrets/keep-secrets.js";
import { maskSection } from "../secrets/masks.js";
import { type LostSecret, sealSecrets, type Sources } from "../secrets/seal-secrets.js";
import type { Secrets } from "../secrets/secret.vault.js";
import { type Knowledge, type Section, sectionsOf } from "../secrets/sections.js";

export interface Circumstances extends Sources {
  readonly knowledge: Knowledge;
}

export interface Revised {
  /** For the file. */
  readonly written: JsonObject;
  readonly secrets: Secrets;
  readonly lost: readonly LostSecret[];
}

/** Fills in the masks of the secrets that `wanted` means to keep from `before`, the file as it is written. */
export function withKeptSecrets(
  before: JsonObject,
  wanted: JsonObject,
  manner: Manner,
  { knowledge, given, strays }: Circumstances,
): JsonObject {
  return pairsOf(before, wanted, knowledge).reduce((kept, { section, forebear }) => {
    const masked = forebear && maskSection(forebear);
    if (!forebear || isDeepStrictEqual(masked, section.value)) return kept;
    const known = new Set([...textsIn(masked), ...Object.keys(given), ...strays.map(({ mask }) => mask)]);
    const value = keepSecrets(masked, section.value, {
      manner,
      schema: section.schema,
      isKnown: (mask) => known.has(mask),
    });
    return withEdit(kept, { path: section.path, value });
  }, wanted);
}

/** Turns the masked settings that a client wants into those of the file. Unless `all`, only what it changed is touched. */
export function revise(
  before: JsonObject,
  wanted: JsonObject,
  circumstances: Circumstances,
  reach: "all" | "changed",
): Revised {
  let revised: Revised = { written: wanted, secrets: {}, lost: [] };
  for (const { section, forebear } of pairsOf(before, wanted, circumstances.knowledge)) {
    const isLeftAlone = reach === "changed" && forebear && isDeepStrictEqual(maskSection(forebear), section.value);
    const { value, secrets, lost } = isLeftAlone
      ? { value: forebear.value, secrets: {}, lost: [] }
      : sealSecrets(section, forebear, circumstances);
    revised = {
      written: isDeepStrictEqual(value, section.value)
        ? revised.written
        : withEdit(revised.written, { path: section.path, value }),
      secrets: { ...revised.secrets, ...secrets },
      lost: [...revised.lost, ...lost],
    };
  }
  return revised;
}

/**
 * Each section with the one that it may inherit secrets from: its namesake or, for an instance that was renamed or
 * copied, the one whose masks it has. Secrets never pass to another plugin.
 */
function pairsOf(
  before: JsonObject,
  wanted: JsonObject,
  knowledge: Knowledge,
): { section: Section; forebear?: Section }[] {
  const earlier = sectionsOf(before, knowledge);
  const byPath = new Map(earlier.map((section) => [JSON.stringify(section.path), section]));
  return sectionsOf(wanted, knowledge).map((section) => {
    const namesake = byPath.get(JSON.stringify(section.path));
    if (namesake) return { section, ...(namesake.plugin === section.plugin && { forebear: namesake }) };
    const masks = section.plugin === undefined ? [] : textsIn(section.value).filter(isSecretMask);
    const isDonor = (other: Section): boolean =>
      other.plugin === section.plugin && textsIn(maskSection(other)).some((text) => masks.includes(text));
    return { section, forebear: masks.length > 0 ? earlier.find(isDonor) : undefined };
  });
}
