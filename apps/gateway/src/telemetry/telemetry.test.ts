import { expect, test } from "vitest";
import type { LogsReply } from "@glowsign/api";
import { start as startCache } from "@glowsign/app/cache";
import { CacheClient } from "@glowsign/rpc";
import { ApiBench } from "@glowsign/testing/api-bench";
import { valueOf } from "@glowsign/testing/services";
import { fill, RED, testPlugin } from "@glowsign/testing/test-plugins";

const TALKER = testPlugin(
  "talker",
  `{
    update({ config, log, pushed }) {
      log.info("Using " + config.key);
      if (pushed) throw new Error("Refused " + config.key);
    },
    render: () => null,
  }`,
  { settings: { key: { type: "string", "x-secret": true } }, manifest: { accepts_input: true } },
);
const SETTINGS = { plugins: { talker: { key: "hunter2-hunter2" }, red: fill(RED) } };

test("the log has every service's lines and the plugins', filtered and live, with no secret", async () => {
  const sign = await ApiBench.start(SETTINGS, TALKER);
  const messages = ({ lines }: LogsReply) => lines.map(({ message }) => message);
  const read = async (query: string) => messages(await sign.data("GET", `/logs?${query}`));
  await expect.poll(() => read("instance=talker")).toEqual(["Using [hidden]"]);
  expect(await read("text=HAS+STARTED")).toHaveLength(5);
  expect(await read("text=started&service=store")).toHaveLength(1);
  expect(await read("limit=2")).toHaveLength(2);
  expect((await sign.data("GET", "/logs")).silent).toEqual(["cache"]);
  expect((await sign.call("GET", "/logs", undefined, await sign.viewerToken())).status).toBe(403);

  const heard = await sign.listen("/logs/stream?level=warn&service=runner");
  await expect.poll(() => heard.lines).toEqual([{ lines: [], silent: [] }]);
  await sign.data("PUT", "/plugins/talker/input", {});
  await expect.poll(() => heard.lines?.flatMap(messages)).toEqual([expect.stringContaining("Refused [hidden]")]);
  expect(heard.lines?.[1].lines[0]).toMatchObject({ level: "warn", service: "runner", instance: "talker" });
  await sign.playing.stop("runner");
  await expect.poll(() => heard.lines?.at(-1)).toEqual({ lines: [], silent: ["runner"] });
});

test("Prometheus gets the sign's counts with a viewer's token", async () => {
  const sign = await ApiBench.start(SETTINGS, TALKER);
  const { services, clock } = sign.playing;
  const headers = { authorization: `Bearer ${await sign.viewerToken()}` };
  const scrape = async () => (await (await fetch(`${sign.url}/metrics`, { headers })).text()).split("\n");
  const count = async (name: string) =>
    Number((await scrape()).find((line) => line.startsWith(`${name} `))?.slice(name.length));
  expect((await fetch(`${sign.url}/metrics`)).status).toBe(401);
  expect((await sign.call("GET", "/metrics")).headers.get("content-type")).toContain("version=0.0.4");
  expect(await count('glowsign_service_up{service="cache"}')).toBe(0);

  await services.start(startCache);
  valueOf(await new CacheClient(services.connections).getEntry({ namespace: "tide", key: "now" }));
  await sign.data("PUT", "/plugins/talker/input", {});
  await sign.data("POST", "/display/show", { mode: "red", duration: 5 });
  await expect
    .poll(scrape)
    .toEqual(
      expect.arrayContaining([
        "glowsign_cache_misses_total 1",
        'glowsign_plugin_failures_total{name="talker",plugin="talker"} 1',
        'glowsign_queue_depth{queue="on_demand"} 1',
        'glowsign_queue_depth{queue="operations"} 0',
        "glowsign_late_frames_total 0",
      ]),
    );
  expect(await count('glowsign_plugin_cpu_seconds_total{name="talker",plugin="talker"}')).toBeGreaterThanOrEqual(0);
  expect(await count("glowsign_frames_total")).toBeGreaterThan(0);

  await sign.playing.shows("ON_DEMAND red");
  clock.stall(5100);
  expect(await count("glowsign_late_frames_total")).toBe(1);
});
