import { Role } from "@glowsign/proto/access";
import type { Permission } from "@glowsign/sign-in";

const VIEWER = { role: Role.VIEWER };
const OPERATOR = { role: Role.OPERATOR };

/** The least role for each route under the API's prefix. Any route that is not here needs an admin. */
export const PERMISSIONS: ReadonlyMap<string, Permission> = new Map<string, Permission>([
  ["GET /health", VIEWER],
  ["GET /events", VIEWER],
  ["GET /metrics", VIEWER],
  ["GET /config/status", VIEWER],
  ["GET /config/schema", VIEWER],
  ["GET /display/controls", VIEWER],
  ["GET /display/status", VIEWER],
  ["GET /display/frame.png", VIEWER],
  ["GET /display/frames", VIEWER],
  ["GET /display/on-demand-info", VIEWER],
  ["GET /display/queue", VIEWER],
  ["GET /display/modes", VIEWER],
  ["GET /display/history", VIEWER],
  ["GET /display/timed", VIEWER],
  ["GET /display/test-pattern", VIEWER],
  ["GET /notify", VIEWER],
  ["GET /pages", VIEWER],
  ["GET /info", VIEWER],
  ["GET /sync/status", VIEWER],
  ["GET /sync/frames", VIEWER],
  ["GET /plugins/installed", VIEWER],
  ["GET /plugins/instances", VIEWER],
  ["GET /plugins/health", VIEWER],
  ["GET /plugins/icon.png", VIEWER],
  ["GET /fonts/catalog", VIEWER],
  ["GET /fonts/preview.png", VIEWER],
  ["GET /plugins/store/list", VIEWER],
  ["GET /plugins/store/preview.png", VIEWER],
  ["GET /plugins/redis", VIEWER],
  ["POST /auth/password", VIEWER],

  ["POST /display/show", { ...OPERATOR, mode: "body" }],
  ["POST /display/clear", { ...OPERATOR, mode: "caller" }],
  ["POST /display/controls", OPERATOR],
  ["POST /display/next", OPERATOR],
  ["POST /display/timed", OPERATOR],
  ["DELETE /display/timed/:id", OPERATOR],
  ["POST /display/test-pattern", OPERATOR],
  ["DELETE /display/test-pattern", OPERATOR],
  ["POST /sync/identify", OPERATOR],
  ["POST /notify", OPERATOR],
  ["POST /notify/dismiss", OPERATOR],
  ["PUT /pages/:name", { ...OPERATOR, mode: "name" }],
  ["DELETE /pages/:name", { ...OPERATOR, mode: "name" }],
  ["PUT /plugins/:name/input", { ...OPERATOR, mode: "name" }],
]);
