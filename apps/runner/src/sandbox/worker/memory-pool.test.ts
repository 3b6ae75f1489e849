import { expect, it } from "vitest";
import { MB } from "../limits.js";
import { MemoryPool } from "./memory-pool.js";

const isBlank = ({ buffer }) => Buffer.from(buffer).equals(Buffer.alloc(buffer.byteLength));

it("hands a memory on with nothing of its last tenant in it", () => {
  const pool = new MemoryPool();
  const memory = pool.take(32);
  for (const address of [0, 4095, 4096, 5 * MB + 1, 7 * MB - 1]) new Uint8Array(memory.buffer)[address] = 1;
  pool.giveBack(memory);
  expect(pool.take(32) === memory).toBe(true);
  expect(isBlank(memory)).toBe(true);
  expect(pool.take(32) === memory).toBe(false);
});

it.each([
  ["has another limit", 64, () => undefined],
  ["has grown", 32, (memory) => memory.grow(1)],
  ["was filled far", 32, ({ buffer }) => (new Uint8Array(buffer)[7 * MB] = 1)],
  ["holds something in its last byte", 32, ({ buffer }) => (new Uint8Array(buffer)[buffer.byteLength - 1] = 1)],
])("does not hand on a memory that %s", (_, limitMb, use) => {
  const pool = new MemoryPool();
  const memory = pool.take(limitMb);
  use(memory);
  pool.giveBack(memory);
  expect(pool.take(32) === memory).toBe(false);
});
