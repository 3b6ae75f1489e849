import { createHmac, randomBytes } from "node:crypto";
import { ANY_SECRET, isSecretMask, secretMask } from "@glowsign/api";
import type { JsonObject } from "@glowsign/manifest";
import { mapLeaves, withEdit } from "../json/json-values.js";
import type { Secrets, SecretValue } from "./secret.vault.js";
import { isExposed, type Knowledge, leavesOf, type Section, sectionsOf } from "./sections.js";

const ID_BYTES = 6;
const KEY = randomBytes(32);

export function newMask(): string {
  return secretMask(randomBytes(ID_BYTES).toString("hex"));
}

/** For a secret that was typed into the file. It is the same at each reading, until the store restarts. */
export function maskOf(value: SecretValue): string {
  return secretMask(createHmac("sha256", KEY).update(JSON.stringify(value)).digest().toString("hex", 0, ID_BYTES));
}

export function maskSection(section: Section): unknown {
  const exposed = [...leavesOf(section)].filter(isExposed);
  const masks = new Map(exposed.map(({ path, value }) => [JSON.stringify(path), maskOf(value)]));
  return masks.size === 0
    ? section.value
    : mapLeaves(section.value, (leaf, path) => masks.get(JSON.stringify(path)) ?? leaf);
}

/** The settings as a client may see them. */
export function maskSettings(settings: JsonObject, knowledge: Knowledge): JsonObject {
  return sectionsOf(settings, knowledge).reduce((masked, section) => {
    const value = maskSection(section);
    return value === section.value ? masked : withEdit(masked, { path: section.path, value });
  }, settings);
}

/** The secrets that stand in the settings in plain text. */
export function exposedIn(settings: JsonObject, knowledge: Knowledge, only?: "secret"): Secrets {
  const leaves = sectionsOf(settings, knowledge).flatMap((section) => [...leavesOf(section)].filter(isExposed));
  const wanted = leaves.filter(({ secrecy }) => secrecy === (only ?? secrecy));
  return Object.fromEntries(wanted.map(({ value }) => [maskOf(value), value]));
}

/** Puts the values in the place of their masks. A mask that has none is left out. */
export function unmask(value: unknown, secrets: Secrets): unknown {
  return mapLeaves(value, (leaf) => (isSecretMask(leaf) ? secrets[leaf] : leaf));
}

/** For settings that will be used at another time or place, where these masks mean nothing. */
export function withAnyMasks(value: unknown): unknown {
  return mapLeaves(value, (leaf) => (isSecretMask(leaf) ? ANY_SECRET : leaf));
}
