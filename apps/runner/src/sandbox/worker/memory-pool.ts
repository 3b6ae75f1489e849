import { MB } from "../limits.js";
import { collectGarbage, collectGarbageSoon } from "./collect-garbage.js";

/** Node's types leave WebAssembly to the browser's. */
declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => Memory };

export interface Memory {
  readonly buffer: ArrayBuffer;
}

const PAGE_BYTES = 65_536;
/** What this build of QuickJS asks for. Pages that are never touched cost nothing. */
const INITIAL_BYTES = 16 * MB;
/** Its C stack and constants, which do not count against a plugin. */
const RESERVED_BYTES = 6 * MB;
/** A page that was once written to stays in RAM, so a memory that was filled past here is not worth keeping. */
const MOST_REUSED_BYTES = RESERVED_BYTES + MB;
const MOST_SPARES = 8;
const SPARES_KEPT_MS = 5000;
/** The smallest page that an operating system has. */
const BLANK = Buffer.alloc(4096);

/** Hands out blank memories. Freeing one takes a full collection, which costs ten times as much as wiping it. */
export class MemoryPool {
  private readonly limitsMb = new WeakMap<Memory, number>();
  private readonly spares = new Set<Memory>();
  private timer?: NodeJS.Timeout;

  take(limitMb: number): Memory {
    const memory = [...this.spares].find((spare) => this.limitsMb.get(spare) === limitMb) ?? allocate(limitMb);
    this.spares.delete(memory);
    this.limitsMb.set(memory, limitMb);
    return memory;
  }

  /** No code that ran in it may ever run again. */
  giveBack(memory: Memory): void {
    if (memory.buffer.byteLength > INITIAL_BYTES) setImmediate(collectGarbage);
    else if (this.spares.size >= MOST_SPARES || !wipe(memory)) collectGarbageSoon();
    else {
      this.spares.add(memory);
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.dropSpares(), SPARES_KEPT_MS).unref();
    }
  }

  private dropSpares(): void {
    if (this.spares.size > 0) collectGarbageSoon();
    this.spares.clear();
  }
}

function allocate(limitMb: number): Memory {
  const maximumBytes = Math.max(INITIAL_BYTES, limitMb * MB + RESERVED_BYTES);
  const pages = { initial: INITIAL_BYTES / PAGE_BYTES, maximum: Math.ceil(maximumBytes / PAGE_BYTES) };
  try {
    return new WebAssembly.Memory(pages);
  } catch {
    // Each memory reserves gigabytes of addresses, and those of dropped ones may not have been given back yet.
    collectGarbage();
    return new WebAssembly.Memory(pages);
  }
}

/** Whether it is now blank throughout. Only pages that hold something are written, so the rest stay out of RAM. */
function wipe({ buffer }: Memory): boolean {
  const bytes = Buffer.from(buffer);
  for (let end = bytes.length; end > 0; end -= BLANK.length) {
    const start = end - BLANK.length;
    if (BLANK.compare(bytes, start, end) === 0) continue;
    if (end > MOST_REUSED_BYTES) return false;
    bytes.fill(0, start, end);
  }
  return true;
}
