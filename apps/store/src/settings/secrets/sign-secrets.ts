import { isSecretMask } from "@glowsign/api";
import type { JsonObject } from "@glowsign/manifest";
import type { ServiceName } from "@glowsign/rpc";
import type { SignSettings } from "@glowsign/settings";
import { mapLeaves, objectOf } from "../json/json-values.js";
import { maskSettings } from "./masks.js";

/** The sections whose secrets each service needs. */
const NEEDS: Partial<Record<ServiceName, readonly string[]>> = { scheduler: ["sync"], gateway: ["mqtt", "fleet"] };

/** The sign's settings, with the secrets that this service has no use for left blank. */
export function signSettingsFor(service: ServiceName | undefined, sign: SignSettings): JsonObject {
  const needs = (service && NEEDS[service]) ?? [];
  const settings: JsonObject = sign;
  const masked = maskSettings(settings, { schemas: new Map(), secretKeys: new Set() });
  return objectOf(Object.keys(settings), (key) =>
    needs.includes(key) ? settings[key] : mapLeaves(masked[key], (leaf) => (isSecretMask(leaf) ? "" : leaf)),
  );
}
