import { expect, it, onTestFinished, vi } from "vitest";
import { print } from "./print.js";

it.each([
  ["ENOSPC", "DISK_FULL"],
  ["EPIPE", undefined],
])("takes %s on standard output as the failure %s", async (code, reason) => {
  const write = (_content: string, done: (failure: Error) => void) => done(Object.assign(new Error(code), { code }));
  const stdout = vi.spyOn(process, "stdout", "get").mockReturnValue({ write } as never);
  onTestFinished(() => stdout.mockRestore());
  const printed = await print("result");
  expect(printed.isErr() ? printed.error.reason : undefined).toBe(reason);
});
