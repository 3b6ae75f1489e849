import type { Task, TaskInput } from "@glowsign/sdk-runtime";
import { err, explain, type Result, type Status } from "@glowsign/status";
import { MAX_LOG_LINE_LENGTH, MAX_LOG_LINES, MAX_WATCHED_FIELDS, MAX_WATCHED_NAME_LENGTH, MB } from "../limits.js";
import { type CallEvent, type HookJob, type HostMethod, mayWait, type Outcome, type PluginCode } from "../protocol.js";
import { withinSize } from "./answers.js";
import type { Budget } from "./budget.js";
import { parseHostRequest } from "./host-requests.js";
import { type Halt, type Keeper, Machine } from "./machine.js";
import { callNative } from "./natives/natives.js";
import { zoneOffsetMs } from "./natives/zones.js";
import { OpenCall } from "./open-call.js";
import { thrownFailure, unanswered } from "./plugin-errors.js";
import { isList, shorten } from "./untrusted.js";

const LOG_LEVELS = ["debug", "info", "warn", "error"] as const;
/** Their replies are JSON already. */
const READS: readonly (HostMethod | undefined)[] = ["cacheGet", "storageGet"];

/** A hook's answer as JSON, not yet checked. */
export interface Finished {
  readonly call: OpenCall;
  readonly answer: Result<string | undefined, Status>;
}

/** One plugin instance in its machine: starts its hooks, and serves what they send through the gate. */
export class Instance implements Keeper {
  machine!: Machine;
  /** The call that the running turn belongs to. Its time, zone and locale are the ones in force. */
  current!: OpenCall;
  readsTime = false;
  private isImported = false;
  private readonly calls = new Map<unknown, OpenCall>();
  private readonly methods = new Map<number, HostMethod>();
  private finished: Finished[] = [];
  private lastRequestId = 0;
  private linesThisTurn = 0;

  private constructor(
    readonly code: PluginCode,
    private readonly post: (event: CallEvent) => void,
  ) {}

  static async start(code: PluginCode, post: (event: CallEvent) => void): Promise<Instance> {
    const instance = new Instance(code, post);
    instance.machine = await Machine.start(code.memoryLimitMb, instance);
    return instance;
  }

  begin(callId: number, job: HookJob, budget: Budget): Halt | undefined {
    this.calls.set(callId, this.takeTurn(new OpenCall(callId, job)));
    const halt = this.isImported ? undefined : this.machine.import(this.code.code, budget);
    this.isImported = true;
    const { dataJson = "", ...input } = job.input;
    const taskJson = JSON.stringify([taskOf(job), input satisfies TaskInput]);
    return halt ?? this.machine.enter("begin", [callId, taskJson, dataJson], budget);
  }

  resume(callId: number, requestId: number, reply: Outcome, budget: Budget): Halt | undefined {
    const call = this.calls.get(callId);
    if (!call?.openRequests.delete(requestId)) return undefined;
    this.takeTurn(call);
    if ("failure" in reply) call.failures.set(requestId, reply.failure);
    const encoded = encodeReply(reply, READS.includes(this.methods.get(requestId)));
    this.methods.delete(requestId);
    return this.machine.enter("settle", [requestId, ...encoded], budget);
  }

  /** The calls that have ended since this was last asked. What they left unanswered is forgotten. */
  takeFinished(budget: Budget): Finished[] | Halt {
    // A pure hook has nothing to wait for, so if it has not answered by now it never will.
    if (!mayWait(this.current.job)) this.finish(this.current.id, ({ job }) => err(unanswered(job)));
    for (const requestId of this.finished.flatMap(({ call }) => [...call.openRequests.keys()])) {
      this.methods.delete(requestId);
      const halt = this.machine.enter("settle", [requestId, "dropped", ""], budget);
      if (halt) return halt;
    }
    // While a hook is still under way, it may yet await what has been rejected.
    const isAtRest = this.finished.length > 0 && this.calls.size === 0;
    return (isAtRest ? this.machine.enter("sweep", [], budget) : undefined) ?? this.finished.splice(0);
  }

  nowEpochMs(): number {
    this.readsTime ||= this.calls.size > 0;
    // QuickJS reads the time as it starts, to seed Math.random.
    return this.calls.size > 0 || this.isImported ? this.current.nowEpochMs : Date.now() + Math.random();
  }

  zoneOffsetMs(epochMs: number): number {
    return zoneOffsetMs(epochMs, this.current.job.input.timezone);
  }

  gate(name: string, argumentsJson: string | null, payload: string | null | undefined): string {
    try {
      if (argumentsJson === null || (name !== "request" && argumentsJson.length > MB)) {
        throw new RangeError(`The arguments are over the limit of ${name === "request" ? 8 : 1} MB.`);
      }
      const values: unknown = JSON.parse(argumentsJson);
      return JSON.stringify({ value: this.serve(name, isList(values) ? values : [], argumentsJson.length, payload) });
    } catch (error) {
      return JSON.stringify(
        error instanceof Error ? { error: error.message, type: error.name } : { error: String(error) },
      );
    }
  }

  private takeTurn(call: OpenCall): OpenCall {
    this.linesThisTurn = 0;
    return (this.current = call);
  }

  private serve(name: string, values: readonly unknown[], bytes: number, payload: string | null | undefined): unknown {
    const [first, second] = values;
    if (name === "request") return this.request(values, bytes);
    if (name === "log") this.log(first, second);
    else if (name === "readField") this.noteFieldRead(first);
    else if (name === "unhandled") {
      const { message } = thrownFailure(first, this.current.job, this.code);
      this.log("error", `A promise was rejected, and nothing awaited it: ${message}`);
    } else if (name === "finish") this.finish(first, (call) => withinSize(call.job, payload));
    else if (name === "fail") {
      this.finish(first, ({ job, failures }) => err(thrownFailure(second, job, this.code, failures)));
    } else return callNative(name, values, { ...this.current.job.input, fonts: this.code.fonts });
    return undefined;
  }

  private finish(callId: unknown, answerOf: (call: OpenCall) => Finished["answer"]): void {
    const call = this.calls.get(callId);
    this.calls.delete(callId);
    if (call) this.finished.push({ call, answer: answerOf(call) });
  }

  private request(values: readonly unknown[], bytes: number): number {
    const call = this.current;
    if (!mayWait(call.job) || !this.calls.has(call.id)) {
      throw new Error("http, cache, storage and system work only during update and the lifecycle hooks.");
    }
    const request = parseHostRequest(values);
    const requestId = ++this.lastRequestId;
    const failure = call.admit(requestId, bytes);
    if (failure) this.machine.stop({ why: "refused", failure });
    this.methods.set(requestId, request.method);
    this.post({ type: "request", callId: call.id, requestId, request });
    return requestId;
  }

  /** One name past the limit is passed on, which tells the main thread to watch them all. */
  private noteFieldRead(given: unknown): void {
    if (this.current.fieldsRead++ > MAX_WATCHED_FIELDS) return;
    const name = typeof given === "string" && given.length <= MAX_WATCHED_NAME_LENGTH ? given : undefined;
    this.post({ type: "field-read", callId: this.current.id, name });
  }

  /** One line past the limit is passed on, so that the main thread knows to say that some were dropped. */
  private log(given: unknown, message: unknown): void {
    const level = LOG_LEVELS.find((name) => name === given);
    if (!level || typeof message !== "string" || this.linesThisTurn++ > MAX_LOG_LINES) return;
    this.post({ type: "log", callId: this.current.id, line: [level, shorten(message, MAX_LOG_LINE_LENGTH)] });
  }
}

function taskOf(job: HookJob): Task {
  if (job.kind !== "render") {
    const { input, ...task } = job;
    return task;
  }
  const { width, height, vegas } = job.target;
  return { kind: "render", mode: job.mode, width, height, vegas };
}

function encodeReply(reply: Outcome, isJson: boolean): [kind: string, payload: string] {
  if ("failure" in reply) {
    const { code, reason, hint } = reply.failure;
    return ["failure", JSON.stringify({ code, reason, hint, message: explain(reply.failure) })];
  }
  const { value } = reply;
  if (value === undefined) return ["nothing", ""];
  if (typeof value === "string" && isJson) return ["json", value];
  // Text enters QuickJS as a C string, which a zero would cut short.
  return typeof value === "string" && !value.includes("\0") ? ["text", value] : ["json", JSON.stringify(value)];
}
