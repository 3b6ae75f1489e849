import * as z from "zod";
import type { RoleName } from "@glowsign/api";
import { Role } from "@glowsign/proto/access";

const ROLES: Readonly<Record<RoleName, Role>> = { viewer: Role.VIEWER, operator: Role.OPERATOR, admin: Role.ADMIN };

export const roleSchema = z.enum(["viewer", "operator", "admin"]);

export function toRole(name: RoleName): Role {
  return ROLES[name];
}

export function roleName(role: Role): RoleName {
  return roleSchema.options.find((name) => ROLES[name] === role) ?? "viewer";
}
