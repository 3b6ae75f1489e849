import { expect, test } from "vitest";
import { announcementOf } from "./announcement.js";

const ON = { enabled: true, name: "" };
const at = (host: string, more = {}) => ({ host, port: 5000, grpcPort: 50051, ...more });

test.each([
  ["on loopback", ON, at("127.0.0.1"), {}],
  ["on IPv6's loopback", ON, at("::1"), {}],
  ["inside a container's network", ON, at("0.0.0.0", { isBridged: true }), {}],
  ["when the setting is off", { ...ON, enabled: false }, at("0.0.0.0"), {}],
  ["when the variable says off", ON, at("0.0.0.0"), { GLOWSIGN_MDNS: "off" }],
])("nothing is announced %s", (_when, settings, listener, variables) => {
  expect(announcementOf(settings, listener, variables)).toBeUndefined();
});

test("only what the sign listens on is announced", () => {
  const everywhere = announcementOf(ON, at("0.0.0.0"), {});
  expect(everywhere).toMatchObject({ port: 5000, hasIpv6: false, services: { glowsign: { grpc_port: "50051" } } });
  expect([everywhere?.address, Object.keys(everywhere!.services)]).toEqual([undefined, ["http", "glowsign"]]);
  const secure = announcementOf({ ...ON, name: "Hall" }, at("192.0.2.7", { tls: {} }), {});
  expect(secure).toMatchObject({ name: "Hall", address: "192.0.2.7", services: { https: {} } });
});
