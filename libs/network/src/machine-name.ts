import { readFileSync } from "node:fs";
import { hostname } from "node:os";
import { fromThrowable } from "@glowsign/status";

const MAX_LENGTH = 40;

const readName = fromThrowable((path: string) => readFileSync(path, "utf8").trim());

/** The name of a container's machine, if it has been given the file that holds it. */
export function outerMachineName(file: string | undefined): string | undefined {
  return file ? readName(file).unwrapOr("").replace(/\..*/s, "") || undefined : undefined;
}

/**
 * One word that stands for this sign, and stays the same. A pod's own name changes at each start, so there it is the
 * first word of its public address.
 */
export function machineName(
  { GLOWSIGN_HOSTNAME_FILE, GLOWSIGN_BRIDGED, GLOWSIGN_PUBLIC_URL = "" } = process.env,
): string {
  const published = GLOWSIGN_BRIDGED ? URL.parse(GLOWSIGN_PUBLIC_URL)?.hostname : undefined;
  const name = outerMachineName(GLOWSIGN_HOSTNAME_FILE) ?? published ?? hostname();
  return /[\w-]+/.exec(name.toLowerCase())?.[0].slice(0, MAX_LENGTH) ?? "sign";
}
