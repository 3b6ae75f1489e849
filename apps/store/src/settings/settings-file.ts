import { isSecretMask } from "@glowsign/api";
import {
  contentHash,
  decodeText,
  isUnicode,
  type JsonDocument,
  type PlacedStatus,
  positionAt,
  readJsonText,
} from "@glowsign/files";
import { type JsonObject, walkSettings } from "@glowsign/manifest";
import { checkConfig, type Config, CONFIG_FILE_NAME, formatPath } from "@glowsign/settings";
import { type Result, status } from "@glowsign/status";
import { unmask } from "./secrets/masks.js";
import type { Secrets } from "./secrets/secret.vault.js";

const REVISION_LENGTH = 16;
const MOST_MISSING_TOLD = 20;

/** A config.json that can be used. */
export interface SettingsFile {
  readonly text: string;
  readonly revision: string;
  /** As it is written, with masks for the secrets that are in the vault. */
  readonly written: JsonObject;
  /** With those secrets filled in. */
  readonly document: JsonDocument;
  readonly config: Config;
  /** Those of the config's warnings that are about the text, and not about what it says. */
  readonly remarks: readonly PlacedStatus[];
}

export function revisionOf(text: string): string {
  return contentHash(text).slice(0, REVISION_LENGTH);
}

export function readSettingsText(text: string, secrets: Secrets): Result<SettingsFile, PlacedStatus> {
  return readJsonText(text, CONFIG_FILE_NAME).andThen((read) => {
    const document = { ...read, value: unmask(read.value, secrets) };
    const file = { text, revision: revisionOf(text), written: read.value as JsonObject, document, remarks: [] };
    return checkConfig(document).map((config) => withRemarks({ ...file, config }, missingSecrets(read, secrets)));
  });
}

export function readSettingsBytes(bytes: Buffer, secrets: Secrets): Result<SettingsFile, PlacedStatus> {
  return readSettingsText(decodeText(bytes), secrets).map((file) =>
    isUnicode(bytes) ? file : withRemarks(file, [encodingGuessed(file.text)]),
  );
}

function withRemarks(file: SettingsFile, remarks: readonly PlacedStatus[]): SettingsFile {
  const config = { ...file.config, warnings: [...file.config.warnings, ...remarks] };
  return { ...file, config, remarks: [...file.remarks, ...remarks] };
}

function missingSecrets(document: JsonDocument, secrets: Secrets): PlacedStatus[] {
  const missing = [...walkSettings({}, document.value)].filter(
    ({ value }) => isSecretMask(value) && !(value in secrets),
  );
  return missing.slice(0, MOST_MISSING_TOLD).map(({ path }) => {
    const position = document.positionOf(path);
    const message = `${CONFIG_FILE_NAME}, line ${position.line}: ${formatPath(path)} stands for a secret that this sign does not have.`;
    return { ...status("NOT_FOUND", "SECRET_MISSING", message, { hint: "Enter it again." }), position, path };
  });
}

/** It points to the first letter that was a guess, and does not quote it, since that may be in a secret. */
function encodingGuessed(text: string): PlacedStatus {
  const position = positionAt(text, text.search(/\P{ASCII}/u));
  const message = `${CONFIG_FILE_NAME}, line ${position.line}: the file is not in UTF-8, so it was read as Windows-1252 (Western European).`;
  const hint =
    "Save it as UTF-8. Do so before changing a setting in the web app, which writes the letters as they were read.";
  return { ...status("INVALID_ARGUMENT", "ENCODING_GUESSED", message, { hint }), position };
}
