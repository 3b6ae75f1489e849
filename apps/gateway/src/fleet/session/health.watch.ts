import { type Problem, silentService, type TopicValues } from "@glowsign/api";
import { cutShort, type Failure, type Report } from "@glowsign/fleet-link";
import type { Cancel } from "@glowsign/service";
import type { SessionParts } from "../session.parts.js";

const FOLLOWED = ["services", "settings", "display", "instances"] as const;
const MOST_PROBLEMS = 20;
const LONGEST_TEXT = 500;
/**
 * A rollout takes any new problem for a failure, so one is reported only once it has lasted. A revision may well
 * restart the display, or leave an instance between two versions of its plugin for a moment.
 */
const LASTING_MS = { service: 15_000, other: 1000 };

/** The last that was heard of each. While a service is away, what was wrong is taken to be wrong still. */
type Facts = { [Name in (typeof FOLLOWED)[number]]?: TopicValues[Name] };

/** What is wrong with the sign, and how large it is. */
export class HealthWatch {
  current: Pick<Report, "problems" | "width" | "height"> = { problems: [], width: 0, height: 0 };
  private readonly facts: Facts = {};
  private dueMs = new Map<string, number>();
  private cancelLook: Cancel | undefined;

  constructor(
    private readonly parts: Pick<SessionParts, "events" | "clock">,
    signal: AbortSignal,
    private readonly onChange: () => void,
  ) {
    void this.follow(signal);
  }

  private async follow(signal: AbortSignal): Promise<void> {
    for await (const { topic, value } of this.parts.events.events(FOLLOWED, signal)) {
      if (value.isOk()) Object.assign(this.facts, { [topic]: value.value });
      this.look();
    }
    this.cancelLook?.();
  }

  private look(): void {
    const { clock } = this.parts;
    const nowMs = clock.steadyMs();
    const found = problemsIn(this.facts).map(([subject, problem]) => {
      const lastingMs = LASTING_MS[subject.startsWith("service:") ? "service" : "other"];
      return { subject, problem, dueMs: this.dueMs.get(subject) ?? nowMs + lastingMs };
    });
    this.dueMs = new Map(found.map(({ subject, dueMs }) => [subject, dueMs]));
    const nextMs = Math.min(...[...this.dueMs.values()].filter((dueMs) => dueMs > nowMs));
    this.cancelLook?.();
    this.cancelLook = clock.after(nextMs - nowMs, () => this.look());

    const lasting = found.filter(({ dueMs }) => dueMs <= nowMs).slice(0, MOST_PROBLEMS);
    const { width = 0, height = 0 } = this.facts.display ?? {};
    const problems = lasting.map(({ subject, problem }) => ({ subject, failure: failureOf(problem) }));
    this.current = { problems, width, height };
    this.onChange();
  }
}

function problemsIn({ services, settings, display, instances }: Facts): (readonly [string, Problem])[] {
  const silence = (name: string): Problem => ({ ...silentService(name), code: "UNAVAILABLE", reason: "SERVICE_DOWN" });
  const all: (readonly [string, Problem | null | undefined])[] = [
    ...Object.entries(services?.services ?? {}).map(
      ([name, { status }]) => [`service:${name}`, status === "down" ? silence(name) : null] as const,
    ),
    ["settings", settings?.error],
    ...(display?.outputs ?? []).map(({ name, error }) => [`output:${name}`, error] as const),
    ...Object.entries(instances ?? {}).map(
      ([name, { state, last_error }]) => [`instance:${name}`, state === "failing" ? last_error : null] as const,
    ),
  ];
  return all.flatMap(([subject, problem]) => (problem ? [[subject, problem] as const] : []));
}

function failureOf({ code, reason, message, hint }: Problem): Failure {
  return { code, reason, message: cutShort(message, LONGEST_TEXT), hint: cutShort(hint ?? "", LONGEST_TEXT) };
}
