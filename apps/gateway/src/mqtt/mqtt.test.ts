import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { Aedes } from "aedes";
import { connectAsync } from "mqtt";
import { expect, onTestFinished, test } from "vitest";
import { readOverview } from "@glowsign/api";
import { ApiBench } from "@glowsign/testing/api-bench";
import { BLUE, fill, RED } from "@glowsign/testing/test-plugins";

const ROOT = "glowsign/hall";
const plugins = { red: fill(RED, { display_duration: 600 }), blue: fill(BLUE, { display_duration: 600 }) };

/** A real broker, and a client of it that hears everything, as Home Assistant would. */
async function startBroker(wantedPort = 0) {
  const broker = await Aedes.createBroker({
    authenticate: (_client, name, password, done) => done(null, name !== "sign" || password?.toString() === "right"),
  });
  const server = createServer((socket) => broker.handle(socket));
  await once(server.listen(wantedPort, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  const client = await connectAsync(`mqtt://127.0.0.1:${port}`, { reconnectPeriod: 0 });
  const heard = new Map<string, string>();
  const results: Record<string, unknown>[] = [];
  client.on("message", (topic, payload) => {
    if (topic === `${ROOT}/result`) results.push(JSON.parse(payload.toString()));
    else heard.set(topic, payload.toString());
  });
  await client.subscribeAsync("#");
  const stop = async () => {
    client.end(true);
    await new Promise<void>((resolve) => broker.close(resolve));
    await new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(stop);
  return {
    port,
    client,
    heard,
    results,
    stop,
    dropSign: () => Reflect.get(broker, "clients")["glowsign-hall"].conn.destroy(),
    says: (topic: string, payload: string) => expect.poll(() => heard.get(topic)).toBe(payload),
    entity: (path: string) => JSON.parse(heard.get(`homeassistant/${path.replace("/", "/glowsign_hall/")}/config`)!),
    send: async (topic: string, payload: string) => {
      const before = results.length;
      await client.publishAsync(topic.startsWith(ROOT) ? topic : `${ROOT}/set/${topic}`, payload);
      await expect.poll(() => results.length, { interval: 5 }).toBeGreaterThan(before);
      return results[before];
    },
  };
}

const mqttAt = (port: number, more = {}) => ({ broker: `127.0.0.1:${port}`, id: "hall", ...more });

test("Home Assistant finds the sign and drives it, by the rules of the REST API", async () => {
  const { port, client, heard, results, says, entity, send } = await startBroker();
  await client.publishAsync(`${ROOT}/set/power`, "OFF", { retain: true, qos: 1 });
  const sign = await ApiBench.start({ plugins, mqtt: mqttAt(port) });
  await says(`${ROOT}/showing`, "red");
  await says(`${ROOT}/availability`, "online");
  await expect.poll(() => results).toMatchObject([{ command: "power", reason: "COMMAND_RETAINED" }]);
  expect((await sign.data("GET", "/display/controls")).power).toBe(true);

  const light = entity("light/light");
  expect(light).toMatchObject({
    unique_id: "glowsign_hall_light",
    brightness_scale: 100,
    device: { name: "Glowsign" },
  });
  await send(light.brightness_command_topic, "40");
  await says(light.brightness_state_topic, "40");
  await says(entity("sensor/panel_brightness").state_topic, "40");
  for (const [{ command_topic, state_topic }, payload, source] of [
    [light, "OFF", "off"],
    [light, "ON", "rotation"],
    [entity("switch/vegas"), "ON", "vegas"],
    [entity("switch/vegas"), "OFF", "rotation"],
  ]) {
    await send(command_topic, payload);
    await says(state_topic, payload);
    await says(`${ROOT}/source`, source);
  }

  await send(entity("button/next").command_topic, "PRESS");
  await sign.playing.shows("ROTATION blue");
  await expect.poll(() => entity("select/mode").options).toEqual(["(automatic)", "red", "blue"]);
  await send(entity("select/mode").command_topic, "red");
  await says(entity("select/mode").state_topic, "red");
  expect(await sign.data("GET", "/display/on-demand-info")).toMatchObject({ mode: "red", pinned: true });
  await send(entity("button/clear").command_topic, "PRESS");
  await says(`${ROOT}/mode`, "(automatic)");

  await send(entity("notify/notify").command_topic, "{not JSON}");
  await send("notify", '{ "text": 21.5, "id": "t", "hold": true }');
  await says(`${ROOT}/notifications`, "2");
  const { notifications } = await sign.data("GET", "/notify");
  expect(notifications).toMatchObject([{ text: "{not JSON}", requester: "MQTT" }, { text: "21.5" }]);
  expect(await send("dismiss", '{ "all": true }')).toMatchObject({ status: "success" });
  await send("page/power", '{ "text": "3 kW" }');
  await expect.poll(() => entity("select/mode").options).toContain("power");
  await send("remove-page", "power");
  expect((await sign.data("GET", "/pages")).pages).toEqual([]);

  for (const [command, payload, message] of [
    ["brightness", "101", /^brightness: .*100/],
    ["power", "maybe", /ON or OFF/],
    ["notify", '{ "text": ', /not JSON/],
    ["notify", '{ "text": '.padEnd(1024 * 1024), /not JSON/],
    ["notify", "x".repeat(1024 * 1024 + 1), /1 MB/],
    ["page/deep", `{ "scene": { "type": "row", "children": ${"[".repeat(1e5)}${"]".repeat(1e5)} } }`, /levels/],
    ["constructor", "1", /no such command/],
    ["next", "", /empty/],
    ["show", "gone", /gone/],
  ] as const)
    expect(await send(command, payload)).toMatchObject({
      command,
      status: "error",
      message: expect.stringMatching(message),
    });
  await expect.poll(() => heard.get(`${ROOT}/last_error`)).toMatch(/^show: .*gone/);

  for (let sent = 0; sent < 120; sent++) client.publish(`${ROOT}/set/notify`, "{}");
  await expect.poll(async () => (await send("show", "red"))?.message).toMatch(/120 calls a minute/);
});

test("the sign says why it cannot connect, and announces itself again whoever restarts", async () => {
  let broker = await startBroker();
  const { port } = broker;
  const sign = await ApiBench.start({ plugins: {} });
  const { clock } = sign.playing;
  const setMqtt = (mqtt: object) => sign.data("POST", "/config/main", { config: { mqtt } });
  const concerns = async () => {
    const overview = await readOverview(await sign.data("GET", "/health"), (path) => sign.data("GET", path));
    return overview.concerns.filter(({ subject }) => subject === "MQTT");
  };
  const inTime = (topic: string) =>
    expect.poll(() => {
      if (!broker.heard.has(topic)) clock.advance(5000);
      return broker.heard.get(topic);
    });
  const LIGHT = "homeassistant/light/glowsign_hall/light/config";
  expect(await sign.data("GET", "/mqtt/status")).toMatchObject({ state: "off" });

  await setMqtt(mqttAt(port, { username: "sign", password: "wrong" }));
  await expect.poll(concerns).toMatchObject([{ hint: expect.stringContaining("mqtt.password") }]);
  await setMqtt({ password: "right" });
  await broker.says(`${ROOT}/availability`, "online");
  expect(await concerns()).toEqual([]);
  expect(JSON.stringify(await sign.data("GET", "/config/main"))).not.toContain('"right"');

  broker.dropSign();
  await broker.says(`${ROOT}/availability`, "offline");
  await broker.stop();
  await expect.poll(concerns).toMatchObject([{ message: expect.stringContaining(`127.0.0.1:${port}`) }]);
  broker = await startBroker(port);
  await inTime(LIGHT).toContain("unique_id");
  await broker.says(`${ROOT}/availability`, "online");

  await broker.send("brightness", "100");
  broker.heard.clear();
  await broker.client.publishAsync("homeassistant/status", "online");
  await inTime(LIGHT).toContain("unique_id");
  await broker.says(`${ROOT}/power`, "ON");

  await setMqtt({ id: "porch" });
  await broker.says(LIGHT, "");
  await broker.says("glowsign/porch/availability", "online");
  await setMqtt({ broker: "" });
  await broker.says("glowsign/porch/availability", "offline");
});
