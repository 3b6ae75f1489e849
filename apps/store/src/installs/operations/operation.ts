import * as z from "zod";
import { isStatus, type Status } from "@glowsign/status";
import { sourceSchema } from "../sources/source.js";

/** Each step, and how far along an operation is when it begins. */
export const STEP_PERCENT = {
  queued: 0,
  retrying: 0,
  resolving: 5,
  fetching: 15,
  dependencies: 45,
  consent: 60,
  checking: 65,
  switching: 90,
  done: 100,
} as const;

export type Step = keyof typeof STEP_PERCENT;

const wish = { version: z.string().optional(), prerelease: z.boolean() };

const requestSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("install"),
    /** Absent when any registry will do. */
    source: sourceSchema.optional(),
    /** Given when it comes from a registry. */
    pluginId: z.string().optional(),
    /** The hash of an uploaded file, which waits in the operation's staging folder. */
    upload: z.string().optional(),
    ...wish,
    replace: z.boolean(),
    review: z.boolean(),
  }),
  z.object({ kind: z.literal("update"), pluginId: z.string(), ...wish }),
  z.object({ kind: z.literal("rollback"), pluginId: z.string(), from: z.string().optional() }),
  z.object({ kind: z.literal("uninstall"), pluginId: z.string(), purge: z.boolean() }),
]);

const permissionSchema = z.object({ pluginId: z.string(), name: z.string() });

export const operationSchema = z.object({
  id: z.string(),
  request: requestSchema,
  /** Operations with one subject run one at a time: a plugin's id, or an address until the id is known. */
  subject: z.string(),
  pluginId: z.string().optional(),
  automatic: z.boolean(),
  /** A hub asks for it. Its word stands for the owner's consent, and it sends its token again when that is needed. */
  isForHub: z.boolean().optional(),
  state: z.enum(["pending", "running", "completed", "failed", "cancelled"]),
  step: z.custom<Step>((step) => typeof step === "string" && Object.hasOwn(STEP_PERCENT, step)),
  /** How often it has been started, how often the network failed it, and how often the store stopped under it. */
  runs: z.int(),
  retries: z.int(),
  interruptions: z.int(),
  asks: z.array(permissionSchema),
  granted: z.array(permissionSchema),
  outcome: z.string().optional(),
  error: z.custom<Status>(isStatus).optional(),
  begunEpochMs: z.number(),
  endedEpochMs: z.number().optional(),
});

export type Operation = z.output<typeof operationSchema>;
export type OperationRequest = Operation["request"];
export type RequestTo<Kind> = Extract<OperationRequest, { kind: Kind }>;
export type Permission = z.output<typeof permissionSchema>;

/** How a run ended, short of a failure. */
export type Ending = { readonly outcome: string } | { readonly asks: readonly Permission[] };

/** One run of an operation, as the code that does the work sees it. */
export interface Run {
  readonly operation: Operation;
  readonly signal: AbortSignal;
  report(progress: { readonly step?: Step; readonly pluginId?: string }): void;
}

export function isOpen({ state }: Operation): boolean {
  return state === "pending" || state === "running";
}

export function waitsForConsent({ state, step }: Operation): boolean {
  return state === "pending" && step === "consent";
}
