import { expect, it } from "vitest";
import { lasting, Simulator } from "./simulator.test-support.js";

const three = () => ({ a: lasting(10), b: lasting(10), c: lasting(10) });

it("gives the next mode its whole turn, and the rotation goes on from there", () => {
  expect(new Simulator(three()).run(3000).skip().log(15_000)).toEqual(["b 10", "c 5"]);
});

it("ends a notification or a request, and what it interrupted resumes", () => {
  const sign = new Simulator(three()).run(3000).notify("n").show("c", { durationMs: "endless" });
  expect([sign.turn.mode, sign.skip().turn.mode === "a"]).toEqual(["c", false]);
  expect(sign.skip().log(8000)).toEqual(["a 7", "b 1"]);
});

it("moves the Vegas ribbon on by one mode", () => {
  const vegas = () => new Simulator(three(), { settings: { display: { vegas_scroll: { enabled: true } } } });
  expect([vegas().turn.mode, vegas().skip().turn.mode, vegas().skip().skip().turn.mode]).toEqual(["a", "b", "c"]);
});
