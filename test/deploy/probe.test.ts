import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { packagePath } from "@glowsign/files";
import { tempFolder } from "@glowsign/testing/temp-folder";

/**
 * Probes a server that answers so many times and then freezes. It never gives --end-if-frozen, which signals process 1:
 * the container tests cover that. Its own `sed` says that the container is old, and its `sleep` takes no time.
 */
async function probe(answers: number, ...flags: string[]) {
  let asked = 0;
  const server = createServer((socket) => {
    socket.on("error", () => undefined).resume();
    if (++asked <= answers) socket.end("HTTP");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const tools = { sed: "#!/bin/sh\necho -6000\n", sleep: "#!/bin/sh\n" };
  const folder = tempFolder(tools);
  for (const name of Object.keys(tools)) chmodSync(join(folder, name), 0o755);
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const child = spawn("bash", [packagePath("deploy", "image", "glowsign-probe"), address, ...flags], {
    env: { PATH: `${folder}:${process.env.PATH}` },
    stdio: "ignore",
  });
  const [code] = await once(child, "exit");
  return { code, asked };
}

describe.runIf(process.platform === "linux")("glowsign-probe", () => {
  it("asks once", async () => {
    expect(await probe(1)).toEqual({ code: 0, asked: 1 });
  });

  it("notices a server that freezes while it watches", async () => {
    expect(await probe(3, "--patience", "1", "--watch", "600")).toEqual({ code: 1, asked: 4 });
  });
});
