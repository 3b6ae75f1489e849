import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { glowsign, stillRunning } from "@glowsign/testing/glowsign-process";
import { serveHub } from "@glowsign/testing/hub-bench";
import { tempFolder } from "@glowsign/testing/temp-folder";

test("a hub runs alone, keeps what it has acknowledged when it is killed, and leaves no process behind", async () => {
  const dataDir = tempFolder();
  const first = await serveHub(["--data-dir", dataDir], { GLOWSIGN_TOKEN: undefined });
  const token = readFileSync(join(dataDir, "fleet", "owner-token"), "utf8").trim();
  await expect.poll(() => first.process.stdout).toContain(`/#token=${token}\n`);
  expect(first.process.stdout).toContain(`Signs join at: grpc://${first.grpcAddress}\n`);
  const twin = await glowsign(["fleet", "serve", "--data-dir", dataDir, "--port", "0", "--grpc-port", "0"], {
    REDIS_URL: undefined,
  });
  expect([twin.code, twin.stderr]).toEqual([1, expect.stringContaining("A hub is already running")]);

  let family = first.process.family();
  await first.as(token).put("/groups/shops/config", { config: { locale: "de-DE" } });
  await first.process.stop("SIGKILL");
  await expect.poll(() => stillRunning(family)).toEqual([]);

  const second = await serveHub(["--data-dir", dataDir]);
  expect(await second.as(token).get("/groups/shops/config")).toMatchObject({ config: { locale: "de-DE" } });
  expect((await glowsign(["fleet", "group", "list", "--data-dir", dataDir])).stdout).toMatch(/shops +1 /);
  expect((await glowsign(["status", "--data-dir", dataDir])).stderr).toContain("No sign is running");
  family = second.process.family();
  expect((await second.process.stop()).code).toBe(0);
  await expect.poll(() => stillRunning(family)).toEqual([]);
});
