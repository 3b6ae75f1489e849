import type { ServiceName } from "@glowsign/rpc";
import { type Status, status } from "@glowsign/status";

/** An empty one counts as unset, since that is what compose makes of a missing value. */
export function variable(name: string): string | undefined {
  const value = process.env[name]?.trim();
  return value === "" ? undefined : value;
}

export function isSwitchedOn(name: string): boolean {
  return /^(1|true|yes)$/i.test(variable(name) ?? "");
}

export function badVariable(name: string, hint: string): Status {
  return status("INVALID_ARGUMENT", "BAD_USAGE", `${name} cannot be "${variable(name) ?? ""}".`, { hint });
}

export function addressVariableOf(service: ServiceName): string {
  return `GLOWSIGN_${service.toUpperCase()}_ADDRESS`;
}
