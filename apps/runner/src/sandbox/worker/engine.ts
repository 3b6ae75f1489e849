import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import releaseVariant from "@jitl/quickjs-wasmfile-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSSyncVariant,
} from "quickjs-emscripten-core";
import type { Memory } from "./memory-pool.js";

/** Node's types leave WebAssembly to the browser's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
};

/** With more, the thread's own stack would run out first. */
const STACK_BYTES = 256 * 1024;

/** The functions that the WebAssembly module imports, by the names that this build gives them. The tests cover each. */
interface Imports {
  /** Whether to interrupt. */
  i: () => number;
  /** Grows the memory, and says whether it could. */
  k: (bytes: number) => boolean;
  /** `localtime`: fills a `struct tm`, of which QuickJS reads only the offset. */
  m: (epochSeconds: bigint, address: number) => void;
  /** `Date.now`. */
  p: () => number;
  /** Calls a function of the host. */
  s: (...parameters: number[]) => number;
}

const TM_OFFSET_FIELD = 36;

/** What the engine asks of the world. An exception thrown here passes through the plugin, which cannot catch it. */
export interface Surroundings {
  nowEpochMs(): number;
  zoneOffsetMs(epochMs: number): number;
  /** Called often while code runs. */
  checkpoint(): void;
  outOfMemory(): never;
}

const compiled = new WebAssembly.Module(
  readFileSync(createRequire(import.meta.url).resolve("@jitl/quickjs-wasmfile-release-sync/wasm")),
);

/** A QuickJS of its own, in a blank memory. Nothing in it is ever freed singly: it is dropped whole. */
export async function startEngine(memory: Memory, surroundings: Surroundings): Promise<QuickJSContext> {
  const emscriptenModule = {
    wasmMemory: memory,
    printErr: () => undefined,
    instantiateWasm(imports: { a: Imports }, done: (instance: object) => void): void {
      done(new WebAssembly.Instance(compiled, { a: confine(imports.a, memory, surroundings) }));
    },
  };
  const variant = newVariant(releaseVariant as unknown as QuickJSSyncVariant, {
    emscriptenModule,
  });
  const context = (await newQuickJSWASMModuleFromVariant(variant)).newContext();
  context.runtime.setMaxStackSize(STACK_BYTES);
  // This only switches the checks on. They arrive at the import `i`.
  context.runtime.setInterruptHandler(() => false);
  return context;
}

function confine(imports: Imports, memory: Memory, surroundings: Surroundings): Imports {
  return {
    ...imports,
    i() {
      surroundings.checkpoint();
      return 0;
    },
    k: (bytes) => imports.k(bytes) || surroundings.outOfMemory(),
    m(epochSeconds, address) {
      const offsetSeconds = surroundings.zoneOffsetMs(Number(epochSeconds) * 1000) / 1000;
      new DataView(memory.buffer).setInt32(address + TM_OFFSET_FIELD, offsetSeconds, true);
    },
    p: () => surroundings.nowEpochMs(),
    s(...parameters) {
      const result = imports.s(...parameters);
      surroundings.checkpoint();
      return result;
    },
  };
}
