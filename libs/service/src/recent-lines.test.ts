import { expect, test } from "vitest";
import { RecentLines } from "./recent-lines.js";

test("a flood from one instance pushes out only its own lines", () => {
  const recent = new RecentLines();
  recent.add({ level: "error", message: "The disk is full." });
  recent.add({ level: "info", instance: "quiet", message: "x".repeat(9000) });
  for (let n = 1; n <= 1500; n++) recent.add({ level: "info", instance: "loud", message: String(n) });

  const lines = recent.after("");
  expect(lines).toHaveLength(1000);
  expect(lines.slice(0, 3).map(({ message }) => message)).toEqual(["The disk is full.", "x".repeat(2000), "503"]);
  expect(recent.after(lines.at(-2)!.id)).toEqual([lines.at(-1)]);
});

test("an id from before a restart hides nothing", () => {
  const [before, after] = [new RecentLines(), new RecentLines()];
  for (const recent of [before, after]) recent.add({ level: "info", message: "It has started." });
  expect(after.after(before.after("")[0]!.id)).toHaveLength(1);
});
