import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { packagePath } from "@glowsign/files";
import { ApiBench } from "@glowsign/testing/api-bench";
import { HubBench } from "@glowsign/testing/hub-bench";
import { HUB_TOKEN } from "@glowsign/testing/hub-client";
import { fill, GREEN, RED } from "@glowsign/testing/test-plugins";
import { TEST_TOKEN } from "@glowsign/testing/test-sign";

const EXAMPLES = [...readFileSync(packagePath("docs", "grpc.md"), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)];

test("each example of docs/grpc.md runs, with the built client", async () => {
  const sign = await ApiBench.start({ plugins: { a: fill(RED), clock: fill(GREEN) } });
  const bench = new HubBench();
  const hub = await bench.replica();
  await bench.join(hub, "shops", ["north"]);

  const printed: string[] = [];
  for (const [, language, written = ""] of EXAMPLES) {
    const [port, token] = written.includes("connectToHub") ? [hub.grpcPort, HUB_TOKEN] : [sign.grpcPort, TEST_TOKEN];
    const code = written.replace("127.0.0.1:50051", `127.0.0.1:${port}`).replace("npx ", "node_modules/.bin/");
    const [command, ...flags] = language === "sh" ? ["sh", "-c"] : [process.execPath, "--input-type=module", "-e"];
    const place = { cwd: packagePath(), env: { ...process.env, GLOWSIGN_TOKEN: token } };
    printed.push((await promisify(execFile)(command, [...flags, code], place)).stdout.trim());
  }
  expect(printed).toEqual([
    expect.stringContaining('"durationSeconds": 30'),
    "It is on the sign.",
    "10 frames were pushed.",
    "north",
    expect.stringMatching(/^\w+ .*"clok".* Did you mean "clock"\?$/),
  ]);
});
