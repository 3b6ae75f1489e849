import { type Topic, TOPIC_ROUTES, TOPICS } from "@glowsign/api";
import { type Credential, Role } from "@glowsign/proto/access";
import { roleName } from "@glowsign/sign-in";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { PERMISSIONS } from "../access/permissions.js";

/** The topics that a caller asked for, if they may read them all. With none asked for, all that they may read. */
export function topicsFor({ name, role }: Credential, asked: readonly Topic[] = []): Result<Topic[], Status> {
  if (asked.length === 0) return ok(TOPICS.filter((topic) => role >= roleFor(topic)));
  const refused = asked.find((topic) => role < roleFor(topic));
  if (!refused) return ok([...new Set(asked)]);
  const message = `The topic ${refused} needs the role ${roleName(roleFor(refused))}, and ${name} has the role ${roleName(role)}.`;
  return err(
    status("PERMISSION_DENIED", "ROLE_TOO_LOW", message, { hint: "Leave it out, or ask an admin of the sign." }),
  );
}

function roleFor(topic: Topic): Role {
  return PERMISSIONS.get(`GET ${TOPIC_ROUTES[topic]}`)?.role ?? Role.ADMIN;
}
