import type { QuickJSContext, QuickJSHandle, VmCallResult } from "quickjs-emscripten-core";
import type { Status } from "@glowsign/status";
import { MAX_DATA_BYTES } from "../limits.js";
import type { Budget } from "./budget.js";
import { startEngine, type Surroundings } from "./engine.js";
import { type Memory, MemoryPool } from "./memory-pool.js";

export const BUNDLE_FILE = "bundle.js";
const JOBS_AT_A_TIME = 50;

const memories = new MemoryPool();

type Entrance = "begin" | "settle" | "sweep";

/** Why a machine stopped for good. */
export type Halt =
  | { readonly why: "overran"; readonly stack: string }
  | { readonly why: "out-of-memory" }
  | { readonly why: "threw"; readonly thrown: unknown }
  | { readonly why: "crashed"; readonly cause: unknown }
  | { readonly why: "refused"; readonly failure: Status };

export interface Keeper extends Pick<Surroundings, "nowEpochMs" | "zoneOffsetMs"> {
  /** Text that is longer than any limit allows arrives as `null`. */
  gate(name: string, argumentsJson: string | null, payload: string | null | undefined): string;
}

/** Runs a plugin's code, and stops it dead when it must: no `catch` or `finally` of the plugin's runs after that. */
export class Machine {
  private context!: QuickJSContext;
  private budget?: Budget;
  private halt?: Halt;
  private entrances?: Readonly<Record<Entrance, QuickJSHandle>>;
  private bytesAfterImport = 0;

  private constructor(private readonly memory: Memory) {}

  static async start(memoryLimitMb: number, keeper: Keeper): Promise<Machine> {
    const machine = new Machine(memories.take(memoryLimitMb));
    machine.context = await startEngine(machine.memory, {
      nowEpochMs: () => keeper.nowEpochMs(),
      zoneOffsetMs: (epochMs) => keeper.zoneOffsetMs(epochMs),
      checkpoint: () => machine.checkpoint(),
      outOfMemory: () => machine.stop({ why: "out-of-memory" }),
    });
    machine.openGate(keeper);
    return machine;
  }

  get isSwollen(): boolean {
    return this.memory.buffer.byteLength > this.bytesAfterImport;
  }

  /** Runs the bundle's top level. */
  import(code: string, budget: Budget): Halt | undefined {
    const { context, memory } = this;
    return this.guard(budget, () => {
      this.expectSuccess(context.evalCode(code, BUNDLE_FILE, { type: "global" }));
      this.entrances = {
        begin: context.getProp(context.global, "__glowsignBegin"),
        settle: context.getProp(context.global, "__glowsignSettle"),
        sweep: context.getProp(context.global, "__glowsignSweep"),
      };
      this.bytesAfterImport = memory.buffer.byteLength;
    });
  }

  /** Calls the SDK's runtime, then runs promise jobs until there are none. */
  enter(entrance: Entrance, values: readonly (string | number)[], budget: Budget): Halt | undefined {
    const { context } = this;
    return this.guard(budget, () => {
      const handles = values.map((value) =>
        typeof value === "number" ? context.newNumber(value) : context.newString(value),
      );
      this.expectSuccess(
        context.callFunction(this.entrances?.[entrance] ?? context.undefined, context.undefined, handles),
      );
      for (const handle of handles) handle.dispose();
      while (context.runtime.hasPendingJob()) {
        context.runtime.executePendingJobs(JOBS_AT_A_TIME).dispose();
        this.checkpoint();
      }
    });
  }

  /** What the plugin's objects, strings and code take now. */
  usedBytes(budget: Budget): number | undefined {
    const { context } = this;
    let bytes: number | undefined;
    this.guard(budget, () => {
      bytes = context.runtime.computeMemoryUsage().consume((usage) => this.numberIn(usage, "memory_used_size"));
    });
    return bytes;
  }

  /** Halts it first, since its memory may go to another plugin. */
  discard(): void {
    this.halt ??= { why: "crashed", cause: "It was used after it had been discarded." };
    memories.giveBack(this.memory);
  }

  /** Unwinds out of WebAssembly. From inside the gate, that takes effect as the gate returns. */
  stop(halt: Halt): never {
    this.halt ??= halt;
    throw new Error("The machine has stopped.");
  }

  private guard(budget: Budget, work: () => void): Halt | undefined {
    this.budget = budget;
    try {
      if (!this.halt) work();
    } catch (cause) {
      this.halt ??= { why: "crashed", cause };
    }
    return this.halt;
  }

  private checkpoint(): void {
    if (this.halt) this.stop(this.halt);
    if (!this.budget?.isSpent()) return;
    // Set first, so that reading the stack is stopped too if the plugin has laid a trap in it.
    this.halt = { why: "overran", stack: "" };
    const trace = this.context.evalCode("new Error().stack", "trace.js", { type: "global" });
    this.halt = { why: "overran", stack: (trace.error ? "" : this.textOf(trace.value)) ?? "" };
    this.stop(this.halt);
  }

  private expectSuccess(result: VmCallResult<QuickJSHandle>): void {
    if (!result.error) {
      result.value.dispose();
      return;
    }
    const { context } = this;
    const { error } = result;
    const read = (name: string): unknown => this.textOf(context.getProp(error, name));
    const thrown = { name: read("name"), message: this.textOf(error) ?? read("message"), stack: read("stack") };
    this.stop({ why: "threw", thrown });
  }

  private openGate(keeper: Keeper): void {
    const { context } = this;
    const gate = context.newFunction("gate", (...handles) => {
      try {
        const [name, argumentsJson, payload] = handles.map((handle) => this.textOf(handle));
        return context.newString(keeper.gate(name ?? "", argumentsJson ?? null, payload));
      } catch (cause) {
        this.halt ??= { why: "crashed", cause };
        return undefined;
      }
    });
    context.setProp(context.global, "__glowsignGate", gate);
  }

  /** Undefined if it is not text, and null if it is too long to copy out. */
  private textOf(handle: QuickJSHandle): string | null | undefined {
    const { context } = this;
    if (context.typeof(handle) !== "string") return undefined;
    return this.numberIn(handle, "length") > MAX_DATA_BYTES ? null : context.getString(handle);
  }

  private numberIn(handle: QuickJSHandle, name: string): number {
    const { context } = this;
    return context.getProp(handle, name).consume((value) => context.getNumber(value));
  }
}
