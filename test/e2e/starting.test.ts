import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { freePort, glowsign, GlowsignProcess } from "@glowsign/testing/glowsign-process";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { callApi, TEST_TOKEN, TestSign } from "@glowsign/testing/test-sign";

/** Takes a port, unless something else has it already. */
async function occupy(port: number): Promise<number> {
  const server = createServer((socket) => socket.destroy()).listen(port, "127.0.0.1");
  onTestFinished(() => void server.close());
  return once(server, "listening").then(
    () => (server.address() as AddressInfo).port,
    () => port,
  );
}

async function printed(running: GlowsignProcess, pattern: RegExp): Promise<string> {
  await expect.poll(() => (running.code === undefined ? running.stdout : running.stderr)).toMatch(pattern);
  return pattern.exec(running.stdout)![1]!;
}

describe("glowsign up", () => {
  it("with nothing given plays, moves off taken ports, and lets the owner in by link and by command", async () => {
    await Promise.all([occupy(5000), occupy(50051)]);
    const variables = { XDG_DATA_HOME: join(tempFolder(), "ü #1?%") };
    const running = new GlowsignProcess(["up"], variables);
    const url = await printed(running, /^Ready: (http:\/\/127\.0\.0\.1:50\d\d)\n/);
    expect(url).not.toMatch(/:5000$/);
    const token = await printed(running, new RegExp(`Sign in: ${url}/#token=(\\S+)\n`));

    const status = () => callApi(url, "GET", "/display/status", undefined, { authorization: `Bearer ${token}` });
    await expect.poll(async () => (await status()).json.data?.source).toBe("rotation");
    expect((await callApi(url, "GET", "/display/status", undefined, {})).status).toBe(401);
    expect((await glowsign(["status"], variables)).stdout).toContain("(rotation)");
    expect(running.stderr).not.toContain(token);
    expect(statSync(join(variables.XDG_DATA_HOME, "glowsign", "run")).mode & 0o777).toBe(0o700);
  });

  it("runs from a folder whose path cannot hold a socket, alone, and again after a power cut", async () => {
    const dataDir = join(tempFolder(), "deep".repeat(30));
    const sign = await TestSign.start(undefined, { dataDir });
    expect(sign.signInLink).toBeUndefined();
    const second = await glowsign(["up", "--data-dir", dataDir, "--port", "0", "--grpc-port", "0"]);
    expect(second.code).toBe(1);
    expect(second.stderr).toContain(`already running from ${dataDir} (process ${sign.process.pid}, ${sign.url})`);

    await sign.cutPower();
    await sign.restart();
    expect((await glowsign(["status", "--data-dir", dataDir])).code).toBe(0);
  });

  it("takes what its flags leave out from the variables, as the image has it do", async () => {
    const [GLOWSIGN_PORT, taken] = [`${await freePort()}`, `${await occupy(0)}`];
    const variables = { GLOWSIGN_HOST: "localhost", GLOWSIGN_PORT, GLOWSIGN_GRPC_PORT: taken };
    const running = new GlowsignProcess(["up", "--grpc-port", "0"], variables);
    expect(await printed(running, /^Ready: (\S+)\n/)).toBe(`http://localhost:${GLOWSIGN_PORT}`);
    for (const name of ["GLOWSIGN_PORT", "GLOWSIGN_PLUGIN_PATH"]) {
      const ended = await glowsign(["up"], { [name]: "wrong" });
      expect(ended).toMatchObject({ code: 2, stderr: expect.stringContaining('"wrong"') });
    }
  });

  it("says plainly what it cannot start with", async () => {
    const taken = `${await occupy(0)}`;
    const folder = tempFolder({ file: "" });
    const cases = [
      [["--port", taken], 1, `Port ${taken} on 127.0.0.1 is in use.`],
      [["--grpc-port", taken], 1, `Port ${taken} on 127.0.0.1 is in use.`],
      [["--port", "65536"], 2, "A port is a whole number"],
      [["--host", ""], 2, "may not be empty"],
      [["--splitt"], 2, "Did you mean --split?"],
      [["--plugin-path", join(folder, "gone")], 2, `"${join(folder, "gone")}" is not a folder`],
      [["--data-dir", join(folder, "file", "sign")], 1, "Cannot keep the sign's files in"],
    ] as const;
    for (const [flags, code, message] of cases) {
      const ended = await glowsign(["up", "--port", "0", "--grpc-port", "0", ...flags]);
      expect(ended).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(message) });
      expect(ended.stderr).not.toMatch(/^\s+at /m);
    }
  });
});

describe("glowsign serve", () => {
  it("runs one service, which finds its peers over TCP", async () => {
    const GLOWSIGN_STORE_ADDRESS = `127.0.0.1:${await freePort()}`;
    const GLOWSIGN_DATA_DIR = tempFolder();
    const keys = tempFolder();
    expect((await glowsign(["init", keys])).code).toBe(0);
    const store = new GlowsignProcess(["serve", "store"], {
      GLOWSIGN_STORE_ADDRESS,
      GLOWSIGN_DATA_DIR,
      GLOWSIGN_KEYS_FILE: join(keys, "store", "keys.json"),
    });
    const ports = { GLOWSIGN_PORT: `${await freePort()}`, GLOWSIGN_GRPC_PORT: `${await freePort()}` };
    const gateway = new GlowsignProcess(["serve", "gateway"], {
      GLOWSIGN_STORE_ADDRESS,
      GLOWSIGN_KEYS_FILE: join(keys, "gateway", "keys.json"),
      GLOWSIGN_TOKEN: TEST_TOKEN,
      ...ports,
    });
    const url = await printed(gateway, /^Ready: (\S+)\n/);
    await expect
      .poll(async () => (await callApi(url, "GET", "/health")).json.data.services)
      .toMatchObject({ store: { pid: store.pid }, gateway: { pid: gateway.pid }, display: { status: "down" } });
    expect(existsSync(join(GLOWSIGN_DATA_DIR, "config.json"))).toBe(true);
    const besideStore = { GLOWSIGN_DATA_DIR, GLOWSIGN_GATEWAY_ADDRESS: "127.0.0.1:7706", ...ports };
    await expect.poll(async () => (await glowsign(["status"], besideStore)).stdout).toContain("display");
    expect([(await store.stop()).code, (await gateway.stop()).code]).toEqual([0, 0]);
  });

  it("does not meet its peers on TCP without keys", async () => {
    const ended = await glowsign(["serve", "cache"], { GLOWSIGN_STORE_ADDRESS: "127.0.0.1:7701" });
    expect(ended).toMatchObject({ code: 2, stderr: expect.stringContaining("GLOWSIGN_KEYS_FILE is not set") });
  });

  it("names a variable that is wrong", async () => {
    const ended = await glowsign(["serve", "cache"], { GLOWSIGN_STORE_ADDRESS: "store" });
    expect(ended).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('GLOWSIGN_STORE_ADDRESS cannot be "store"'),
    });
  });
});
