import { expect, test } from "vitest";
import { counter, gauge, toPrometheusText } from "./index.js";

test("each name is described once, and a label's text cannot break its line", () => {
  const up = (name: string, value: number) =>
    gauge("up", "Whether it answers.", [{ labels: { name, group: "" }, value }]);
  expect(toPrometheusText([up("hall", 1), counter("frames_total", "One\ntwo.", 12), up('a"\\\nb', -Infinity)])).toBe(
    String.raw`# HELP up Whether it answers.
# TYPE up gauge
up{name="hall",group=""} 1
up{name="a\"\\\nb",group=""} -Inf
# HELP frames_total One\ntwo.
# TYPE frames_total counter
frames_total 12
`,
  );
});
