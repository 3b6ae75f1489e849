// `GET /events`. An API's topics are the keys of `routes`, and each needs the role of the GET route that it names.
import * as z from "zod";
import { type Credential, Role } from "@glowsign/proto/access";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import type { ApiPolicy } from "./api-policy.js";
import { roleName } from "./roles.js";

type Routes<Topic extends string> = Readonly<Record<Topic, string>>;

export function topicsQuery<Topic extends string>(routes: Routes<Topic>): z.ZodType<{ topics: Topic[] }> {
  const topics = Object.keys(routes) as Topic[];
  return z.object({
    topics: z
      .string()
      .default("")
      .transform((list) => list.split(",").filter((name) => name !== ""))
      .pipe(z.array(z.enum(topics as string[])))
      .describe(`Some of ${topics.join(", ")}, with commas between them. By default, all that the caller may read.`),
  }) as z.ZodType as z.ZodType<{ topics: Topic[] }>;
}

/** The topics that a caller asked for, if they may read them all. With none asked for, all that they may read. */
export function readableTopics<Topic extends string>(
  routes: Routes<Topic>,
  { permissions, noun }: Pick<ApiPolicy, "permissions" | "noun">,
  { name, role }: Credential,
  asked: readonly Topic[],
): Result<Topic[], Status> {
  const roleFor = (topic: Topic): Role => permissions.get(`GET ${routes[topic]}`)?.role ?? Role.ADMIN;
  if (asked.length === 0) return ok((Object.keys(routes) as Topic[]).filter((topic) => role >= roleFor(topic)));
  const refused = asked.find((topic) => role < roleFor(topic));
  if (!refused) return ok([...new Set(asked)]);
  const message = `The topic ${refused} needs the role ${roleName(roleFor(refused))}, and ${name} has the role ${roleName(role)}.`;
  return err(
    status("PERMISSION_DENIED", "ROLE_TOO_LOW", message, { hint: `Leave it out, or ask an admin of the ${noun}.` }),
  );
}
