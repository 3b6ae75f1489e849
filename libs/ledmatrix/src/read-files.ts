import type { ImportRequest } from "@glowsign/api";
import { readJsonText } from "@glowsign/files";
import { isRecord } from "@glowsign/settings";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import type { Values } from "./target.js";

export interface LedMatrixFiles {
  readonly config: Values;
  readonly secrets: Values;
}

const CONFIG = "LEDMatrix's config.json";
const SECRETS = "LEDMatrix's config_secrets.json";

/** Refuses what is not LEDMatrix's, since importing it would empty the sign. */
export function readFiles({ config, secrets }: ImportRequest): Result<LedMatrixFiles, Status> {
  return objectIn(config, CONFIG)
    .andThen(checkOrigin)
    .andThen((config) => objectIn(secrets?.trim() ? secrets : "{}", SECRETS).map((secrets) => ({ config, secrets })));
}

function objectIn(text: string, fileName: string): Result<Values, Status> {
  return readJsonText(text.replace(/^\ufeff/, ""), fileName).andThen(({ value }) =>
    isRecord(value) ? ok(value) : err(notLedMatrix(`${fileName} has to be a JSON object.`)),
  );
}

function checkOrigin(config: Values): Result<Values, Status> {
  if ("format_version" in config || isRecord(config.plugins))
    return err(notLedMatrix("These are Glowsign's own settings, not LEDMatrix's."));
  const hasSwitch = (section: unknown): boolean => isRecord(section) && "enabled" in section;
  return isRecord(config.display) || Object.values(config).some(hasSwitch)
    ? ok(config)
    : err(notLedMatrix(`This is not ${CONFIG}: it has neither a display section nor a plugin's.`));
}

function notLedMatrix(message: string): Status {
  const hint = "Give config/config.json from LEDMatrix's folder. config_secrets.json goes beside it, not in its place.";
  return status("INVALID_ARGUMENT", "NOT_LEDMATRIX", message, { hint });
}
