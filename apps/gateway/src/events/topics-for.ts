import { type Topic, TOPIC_ROUTES } from "@glowsign/api";
import type { Credential } from "@glowsign/proto/access";
import { readableTopics } from "@glowsign/sign-in";
import type { Result, Status } from "@glowsign/status";
import { PERMISSIONS } from "../access/permissions.js";

/** The topics that a caller asked for, if they may read them all. With none asked for, all that they may read. */
export function topicsFor(caller: Credential, asked: readonly Topic[] = []): Result<Topic[], Status> {
  return readableTopics(TOPIC_ROUTES, { permissions: PERMISSIONS, noun: "sign" }, caller, asked);
}
