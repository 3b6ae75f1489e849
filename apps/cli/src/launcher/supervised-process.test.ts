import { type ChildProcess, spawn } from "node:child_process";
import { expect, it, onTestFinished } from "vitest";
import { PATIENCE, type Patience, SupervisedProcess } from "./supervised-process.js";

function supervise(script: string, patience: Partial<Patience>, program = process.execPath) {
  const seen = { children: [] as ChildProcess[], reports: 0, deaths: [] as string[], delaysMs: [] as number[] };
  const supervised = new SupervisedProcess(
    {
      spawn: () => {
        seen.children.push(spawn(program, ["-e", script], { stdio: ["ignore", "ignore", "ignore", "ipc"] }));
        return seen.children.at(-1)!;
      },
      onReport: () => seen.reports++,
      onDeath: (how, delayMs) => {
        seen.deaths.push(how);
        seen.delaysMs.push(delayMs);
      },
    },
    { ...PATIENCE, firstRestartMs: 1, ...patience },
  );
  onTestFinished(() => supervised.stop());
  return { supervised, seen };
}

it("waits twice as long after each quick death, up to a limit", async () => {
  const { seen } = supervise("process.exit(3)", { longestRestartMs: 4, settledAfterMs: Infinity });
  await expect.poll(() => seen.delaysMs.slice(0, 4)).toEqual([1, 2, 4, 4]);
  expect(seen.deaths[0]).toBe("exited with code 3");
});

it("does not hold deaths against a child that had run for a while", async () => {
  const { seen } = supervise("setTimeout(process.exit, 20)", { settledAfterMs: 10 });
  await expect.poll(() => seen.delaysMs.slice(0, 3)).toEqual([1, 1, 1]);
});

it("goes on trying when the child cannot be started", async () => {
  const { seen } = supervise("", {}, "/no/such/node");
  await expect.poll(() => seen.deaths[1]).toMatch(/could not be started.*ENOENT/);
});

const FREEZE = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)";

it.each([
  { when: "as it starts", script: FREEZE, patience: { maxMissedPings: Infinity } },
  {
    when: "later",
    script: `process.send({ kind: "started" }, () => ${FREEZE})`,
    patience: { maxMissedPingsAtStart: Infinity },
  },
])("replaces a child that freezes $when", async ({ script, patience }) => {
  const { seen } = supervise(script, { pingEveryMs: 10, ...patience });
  await expect.poll(() => seen.children.length).toBeGreaterThan(1);
  expect(seen.deaths[0]).toBe("stopped answering");
});

it("kills a child that will not stop, and starts no other", async () => {
  const stubborn = `process.on("SIGTERM", () => {}).on("message", () => {}).send({ kind: "started" })`;
  const { supervised, seen } = supervise(stubborn, { stopGraceMs: 20 });
  await expect.poll(() => seen.reports).toBe(1);
  await supervised.stop();
  expect(seen.children.map(({ signalCode }) => signalCode)).toEqual(["SIGKILL"]);
  expect(seen.deaths).toEqual([]);
});
