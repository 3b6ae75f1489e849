// The hub's replies that more than one command puts into words.
import type { Problem, RevisionChange, RolloutReply, SignCounts } from "@glowsign/api";
import { green, oneLine, red, yellow } from "../terminal/text.js";

const MARKS = { added: green, changed: yellow, removed: red } as const;
const SIGNS = { added: "+", changed: "~", removed: "-" } as const;

export function describeCounts({ total, online, ...troubles }: SignCounts): string {
  const others = Object.entries(troubles).flatMap(([kind, number]) => (number > 0 ? [`${number} ${kind}`] : []));
  return [`${online} of ${total} online`, ...others].join(", ");
}

export function describeProblem({ message, hint }: Problem): string {
  return hint ? `${message} ${hint}` : message;
}

export function describeChanges(changes: readonly RevisionChange[]): string {
  const lines = changes.map(({ kind, path, before, after }) => {
    const values = [before, after].filter((value) => value !== null).join(" -> ");
    return MARKS[kind](oneLine(`${SIGNS[kind]} ${path}${values && `: ${values}`}`));
  });
  return lines.length > 0 ? lines.join("\n") : "Nothing differs.";
}

export function progressOf({ staged, wave, applied, failed, awaited, total }: RolloutReply): string {
  const parts = [
    staged && `wave ${wave}`,
    `${applied} of ${total} applied`,
    failed > 0 && `${failed} failed`,
    awaited > 0 && `${awaited} awaited`,
  ];
  return parts.filter(Boolean).join(", ");
}

export function describeRollout(rollout: RolloutReply): string {
  const { id, group, to_revision, state, outcome, failures } = rollout;
  return [
    `Rollout ${id}, of revision ${to_revision} to ${group}, is ${state.replace("-", " ")}: ${progressOf(rollout)}.`,
    ...(outcome === null ? [] : [outcome]),
    ...failures.map(({ name, message }) => `  ${name}: ${message}`),
  ]
    .map(oneLine)
    .join("\n");
}
