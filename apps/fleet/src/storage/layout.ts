// Every key in Redis.
import type { Entries } from "@glowsign/accounts";
import type { Enrolment } from "../enrolment/enrolment.js";
import type { Group } from "../groups/group.js";
import type { Rollout } from "../rollouts/rollout.js";
import type { RevokedSign, Sign, SignStatus } from "../signs/sign.js";
import type { DayTotals } from "../usage/day-totals.js";
import type { Revision } from "../wanted/revision.js";

/** Raise it when a release stores something that an earlier one would misread. */
export const FORMAT_VERSION = 1;
export const PREFIX = "glowsign-fleet";

/** A hash whose values are `T`, as JSON. */
export interface Table<T> {
  readonly key: string;
  /** Never set. It only carries the type. */
  readonly holds?: T;
}

const keyOf = (name: string): string => `${PREFIX}:${name}`;
const table = <T>(name: string): Table<T> => ({ key: keyOf(name) });

/** `format` and `owner-token`. */
export const HUB = table<number | string>("hub");
/** One field, `register`. */
export const ACCOUNTS = table<Entries>("accounts");
/** Both by the id of the token. The count is apart, so that signs which share a token do not contend for its record. */
export const ENROLMENTS = table<Enrolment>("enrolments");
export const USES_LEFT = table<number>("uses-left");
/** These three by the sign's id. */
export const SIGNS = table<Sign>("signs");
export const STATUSES = table<SignStatus>("statuses");
export const REVOKED = table<RevokedSign>("revoked");
export const GROUPS = table<Group>("groups");
/** By `group:NAME/NUMBER` or `sign:ID/NUMBER`. */
export const REVISIONS = table<Revision>("revisions");
export const ROLLOUTS = table<Rollout>("rollouts");
/** The signs that a group's staged rollout has reached, each with the subjects of the problems that it had before. */
export const reachedIn = (group: string): Table<readonly string[]> => table(`reached:${group}`);
/** By the sign's id. */
export const usageOn = (day: string): Table<DayTotals> => table(`usage:${day}`);
/** A command, and its answers by the sign's id. */
export const commandTable = <T>(id: string): Table<T> => table(`command:${id}`);

export const KEYS = {
  /** A counter. */
  sequence: keyOf("sequence"),
  /** Signs' ids, scored by the sequence number of their last change. */
  changes: keyOf("changes"),
  /** Replicas' ids, scored by the time until which they count as alive. */
  replicas: keyOf("replicas"),
  /** Commands' ids, scored by their expiry. */
  liveCommands: keyOf("live-commands"),
  /** A list of commands' ids, newest first. */
  recentCommands: keyOf("recent-commands"),
  /** A stream. */
  audit: keyOf("audit"),
  /** The prefix of BullMQ's keys. */
  jobs: keyOf("jobs"),
  thumbnail: (signId: string): string => keyOf(`thumbnail:${signId}`),
};
