// What the main thread and a worker say to each other. A worker is given one turn at a time: the start of a call, or
// the reply to one of its requests. So the main thread always knows who is running, and chooses who runs next.
import type { Task } from "@glowsign/sdk-runtime";
import type { FontData } from "@glowsign/raster";
import type { Status } from "@glowsign/status";
import type { DrawTarget, HookInput, PluginHost } from "./sandbox.js";

/** In a source map, the author's files start with this and a colon. */
export const AUTHOR_NAMESPACE = "plugin";

export interface PluginCode {
  readonly code: string;
  readonly sourceMap: string;
  readonly memoryLimitMb: number;
  readonly fonts: ReadonlyMap<string, FontData>;
}

export type HookJob =
  | (Exclude<Task, { kind: "render" }> & { readonly input: HookInput })
  | { readonly kind: "render"; readonly input: HookInput; readonly mode: string; readonly target: DrawTarget };

export type Job = HookJob | { readonly kind: "scene"; readonly sceneJson: string; readonly target: DrawTarget };

export function mayWait({ kind }: Job): boolean {
  return kind === "update" || kind === "onEnable" || kind === "onDisable" || kind === "onConfigChange";
}

export type HostMethod = Exclude<keyof PluginHost, "log">;
export type HostRequest = {
  [Method in HostMethod]: { readonly method: Method; readonly parameters: Parameters<PluginHost[Method]> };
}[HostMethod];

/** A Result as plain data. */
export type Outcome = { readonly value: unknown } | { readonly failure: Status };

export type Step = { readonly job: Job } | { readonly requestId: number; readonly reply: Outcome };

export interface Turn {
  readonly type: "turn";
  readonly tenantId: number;
  readonly callId: number;
  readonly step: Step;
  readonly budgetMs: number;
  /** Sent when the worker does not hold this instance. */
  readonly code?: PluginCode;
}

export type ToWorker = Turn | { readonly type: "evict"; readonly tenantId: number };

export interface TurnReport {
  readonly cpuMs: number;
  /** It was stopped for using up its budget. */
  readonly overran?: boolean;
  /** The author's line at which it was stopped. */
  readonly place?: string;
  /** The instance has to be set up anew before it runs again. */
  readonly spoilt?: boolean;
  /** Its memory has grown far past what it started with, and only setting it up anew gives that back. */
  readonly swollen?: boolean;
  readonly memoryBytes?: number;
  readonly readsTime?: boolean;
}

export type CallEvent =
  | { readonly type: "log"; readonly callId: number; readonly line: Parameters<PluginHost["log"]> }
  | { readonly type: "request"; readonly callId: number; readonly requestId: number; readonly request: HostRequest }
  | { readonly type: "field-read"; readonly callId: number; readonly name: string | undefined }
  | { readonly type: "outcome"; readonly callId: number; readonly outcome: Outcome };

export type FromWorker =
  | CallEvent
  | { readonly type: "ready"; readonly systemThreadId?: string; readonly threadCpuMs: number }
  | { readonly type: "turn-ended"; readonly report: TurnReport; readonly threadCpuMs: number };
