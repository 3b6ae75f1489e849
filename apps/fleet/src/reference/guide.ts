import { type ApiGuide, BYTES, EVENTS, PNG, type Summaries, TEXT } from "@glowsign/http";
import { SIGN_IN_SUMMARIES } from "@glowsign/sign-in";
import { REPLIES } from "./replies.generated.js";

const SUMMARIES: Summaries = {
  Signs: {
    "GET /overview": "The fleet in numbers",
    "GET /signs": "Search the signs, a page at a time",
    "GET /signs/:id": "One sign",
    "PATCH /signs/:id": "Rename a sign, or move it to another group",
    "DELETE /signs/:id": "Put a sign out of the fleet",
    "GET /signs/:id/thumbnail.png": ["A sign's latest picture", PNG],
    "GET /signs/:id/frames": ["An endless stream of a sign's frames", BYTES],
    "GET /signs/:id/logs/stream": ["A sign's log, as it is written", EVENTS],
    ...settingsOf("/signs/:id", "a sign's"),
  },
  Enrolment: {
    "POST /enrolments": "Make a token for signs to join with",
    "GET /enrolments": "List the enrolments",
    "DELETE /enrolments/:id": "Withdraw an enrolment",
  },
  Groups: {
    "GET /groups": "List the groups",
    "GET /groups/:name": "One group",
    "DELETE /groups/:name": "Remove a group",
    ...settingsOf("/groups/:name", "a group's"),
  },
  Rollouts: {
    "GET /rollouts": "List the rollouts",
    "GET /rollouts/:id": "One rollout",
    "POST /rollouts/:id/pause": "Pause a rollout",
    "POST /rollouts/:id/resume": "Let a rollout go on",
    "POST /rollouts/:id/finish": "Give the revision to all remaining signs now",
    "POST /rollouts/:id/rollback": "Return a rollout's signs to the revision before",
  },
  Commands: {
    ...commandsFor("/signs/:id", "a sign"),
    ...commandsFor("/groups/:name", "each sign of a group"),
    ...commandsFor("/all", "every sign"),
    "GET /commands": "List the latest commands",
    "GET /commands/:id": "A command, with each sign's answer",
  },
  Upkeep: {
    "GET /ready": "Whether this replica can serve, for a load balancer",
    "GET /health": "How Redis and the replicas are doing",
    "GET /metrics": ["Metrics for Prometheus", TEXT],
    "GET /events": ["Each topic's value, and again when it changes", EVENTS],
    "GET /usage": "What was on screen, and for how long",
    "GET /usage.csv": ["The same, for a spreadsheet", "text/csv"],
    "GET /audit": "Who did what",
    "POST /backup/export": ["Make a backup", BYTES],
    "POST /backup/restore": "Restore a backup",
    "GET /openapi.json": ["This document", "application/json"],
  },
  "Signing in": SIGN_IN_SUMMARIES,
};

export const GUIDE: ApiGuide = { title: "Glowsign hub", summaries: SUMMARIES, replies: REPLIES };

function settingsOf(path: string, whose: string): Summaries[string] {
  return {
    [`GET ${path}/config`]: `Read ${whose} settings`,
    [`PUT ${path}/config`]: `Replace ${whose} settings, as a new revision`,
    [`GET ${path}/revisions`]: `List ${whose} revisions`,
    [`GET ${path}/revisions/:number`]: "One revision",
    [`GET ${path}/revisions/:number/difference`]: "What a revision changed",
    [`POST ${path}/revisions/:number/restore`]: "Go back to a revision",
  };
}

function commandsFor(path: string, target: string): Summaries[string] {
  return {
    [`POST ${path}/show`]: `Show a mode on ${target}`,
    [`POST ${path}/clear`]: `End what is on demand on ${target}`,
    [`POST ${path}/notify`]: `Show a notification on ${target}`,
    [`POST ${path}/dismiss`]: `Dismiss notifications on ${target}`,
  };
}
