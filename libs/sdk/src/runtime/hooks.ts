import type { SystemFacts } from "../host.js";
import type { Context, DataContext, Field, OutputFormat, Plugin, Pushed } from "../plugin.js";
import { http } from "./http.js";
import { log } from "./log.js";
import { request } from "./requests.js";
import { cache, storage, uploads } from "./stores.js";
import { watched } from "./watched-fields.js";

export type Hooks = Plugin<unknown, unknown> & Partial<OutputFormat>;

/** What the host wants of a plugin. */
export type Task =
  | { readonly kind: "load" | "validate" | "update" | "onEnable" | "onDisable" }
  | { readonly kind: "onConfigChange"; readonly previousConfigJson: string }
  | { readonly kind: "inspect"; readonly modes: readonly string[] }
  | { readonly kind: "format"; readonly fields: readonly Field[] }
  | {
      readonly kind: "render";
      readonly mode: string;
      readonly width: number;
      readonly height: number;
      readonly vegas?: "scroll" | "fixed";
    };

export interface TaskInput extends Pick<
  DataContext<unknown, unknown>,
  "timezone" | "locale" | "location" | "fields" | "stale"
> {
  readonly configJson: string;
  readonly nowEpochMs: number;
  readonly demo?: boolean;
  readonly pushed?: { readonly json: string; readonly epochMs: number };
}

/** Gives what the host is to be told, or for the hooks that may wait a promise of it. The host checks it. */
export function perform(hooks: Hooks, task: Task, input: TaskInput, data: unknown): unknown {
  const { configJson, nowEpochMs, timezone, locale, location, stale, demo } = input;
  const fields = watched(input.fields);
  const config: unknown = JSON.parse(configJson);
  const context = <More extends object>(more: More): Context<unknown> & More => {
    let now: Date | undefined;
    return {
      config,
      // By way of the clock, so that the host learns whether the plugin cares for the time.
      get now() {
        if (!now) (now = new Date()).setTime(nowEpochMs);
        return now;
      },
      timezone,
      locale,
      location,
      fields,
      log,
      ...more,
    };
  };
  const withData = { data, stale };
  const withEffects = { http, cache, storage, uploads, system };

  switch (task.kind) {
    case "load":
      return Object.fromEntries(namesOf(hooks).map((name) => [name, typeof Reflect.get(hooks, name)]));
    case "validate":
      return atOnce("validate", hooks.validate?.(context({})));
    case "update":
      if (demo && hooks.demo) return atOnce("demo", hooks.demo(context({})));
      return hooks.update?.(context({ ...withEffects, previous: data, pushed: pushedIn(input) }));
    case "onEnable":
    case "onDisable":
      return withoutResult(hooks[task.kind]?.(context(withEffects)));
    case "onConfigChange":
      return withoutResult(
        hooks.onConfigChange?.(
          context({ ...withEffects, previousConfig: JSON.parse(task.previousConfigJson) as unknown }),
        ),
      );
    case "inspect":
      return {
        live: atOnce("live", hooks.live?.(context(withData))),
        fields: atOnce("fields", hooks.fields?.(context(withData))),
        durations: task.modes.map((mode) => atOnce("duration", hooks.duration?.(context({ ...withData, mode })))),
        nextUpdate: atOnce("nextUpdate", hooks.nextUpdate?.(context(withData))),
        nextRender: atOnce("nextRender", hooks.nextRender?.(context(withData))),
      };
    case "format":
      return atOnce("format", hooks.format?.(task.fields));
    case "render": {
      const { kind, ...target } = task;
      return atOnce(kind, hooks.render?.(context({ ...withData, ...target })));
    }
  }
}

function pushedIn({ pushed }: TaskInput): Pushed | undefined {
  return pushed && { value: JSON.parse(pushed.json), at: new Date(pushed.epochMs) };
}

function system(): Promise<SystemFacts> {
  return request("system");
}

/** With the methods of its class, if it has one. */
function namesOf(value: object | null): string[] {
  if (value === null || value === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(value), ...namesOf(Object.getPrototypeOf(value) as object | null)];
}

async function withoutResult(work: unknown): Promise<void> {
  await work;
}

function atOnce(hook: string, answer: unknown): unknown {
  if (answer instanceof Promise) throw new TypeError(`${hook} cannot be async. Do the waiting in update.`);
  // JSON would turn these into null, which means "no answer".
  const isBroken = (typeof answer === "number" || answer instanceof Date) && !Number.isFinite(Number(answer));
  if (isBroken) throw new RangeError(`${hook} returned ${String(answer)}.`);
  return answer;
}
