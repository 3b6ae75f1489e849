import { HUB_API_PREFIX } from "@glowsign/api";
import { Role } from "@glowsign/proto/access";
import type { ApiPolicy, Permission } from "@glowsign/sign-in";

const VIEWER = { role: Role.VIEWER };
const OPERATOR = { role: Role.OPERATOR };

/** The least role for each route under the API's prefix. Any route that is not here needs an admin. */
const PERMISSIONS = new Map<string, Permission>([
  ["GET /health", VIEWER],
  ["GET /metrics", VIEWER],
  ["GET /openapi.json", VIEWER],
  ["GET /events", VIEWER],
  ["GET /overview", VIEWER],
  ["GET /signs", VIEWER],
  ["GET /signs/:id", VIEWER],
  ["GET /signs/:id/thumbnail.png", VIEWER],
  ["GET /signs/:id/frames", VIEWER],
  ["GET /groups", VIEWER],
  ["GET /groups/:name", VIEWER],
  ["GET /rollouts", VIEWER],
  ["GET /rollouts/:id", VIEWER],
  ["GET /commands", VIEWER],
  ["GET /commands/:id", VIEWER],
  ["GET /usage", VIEWER],
  ["GET /usage.csv", VIEWER],
  ["POST /auth/password", VIEWER],

  ...["/signs/:id", "/groups/:name", "/all"].flatMap((target): [string, Permission][] => [
    [`POST ${target}/show`, { ...OPERATOR, mode: "body" }],
    [`POST ${target}/clear`, OPERATOR],
    [`POST ${target}/notify`, OPERATOR],
    [`POST ${target}/dismiss`, OPERATOR],
  ]),
]);

export const POLICY: ApiPolicy = {
  prefix: HUB_API_PREFIX,
  permissions: PERMISSIONS,
  noun: "hub",
  whereTokensAre: "The token is GLOWSIGN_TOKEN if the hub was started with it, or in the link that it printed.",
  loadGuide: async () => (await import("../reference/guide.js")).GUIDE,
};
