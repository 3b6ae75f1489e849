import { once } from "node:events";
import { writeFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { get } from "node:https";
import { connect } from "node:net";
import { dirname } from "node:path";
import { connectToSign } from "glowsign/client";
import { describe, expect, it } from "vitest";
import { start as startStore } from "@glowsign/app/store";
import { LOCAL_CALL_HEADER } from "@glowsign/api";
import type { Environment } from "@glowsign/service";
import { makeCertificate } from "@glowsign/testing/certificate";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { freePort } from "@glowsign/testing/glowsign-process";
import { ServiceBench } from "@glowsign/testing/services";
import { callApi, TEST_TOKEN } from "@glowsign/testing/test-sign";
import { start } from "./main.js";

const ADMIN = { authorization: `Bearer ${TEST_TOKEN}` };

async function gateway(environment: Partial<Environment>) {
  const [clock, port] = [new FakeClock(), await freePort()];
  const bench = new ServiceBench({ port, grpcPort: await freePort(), adminToken: TEST_TOKEN }, clock);
  await bench.start(startStore);
  const running = await bench.start(start, environment);
  const overTls = async (ca: Buffer) => {
    const request = get(`https://127.0.0.1:${port}/api/v3/auth/tokens`, { ca, headers: ADMIN, agent: false });
    const [response] = (await once(request, "response")) as [IncomingMessage];
    return response.resume().statusCode;
  };
  const overGrpc = async (scheme: string, ca?: Buffer) => {
    const url = `${scheme}://127.0.0.1:${bench.environment.grpcPort}`;
    const sign = connectToSign({ url, token: TEST_TOKEN, tls: { ca } });
    return (await sign.access.getCaller({}).finally(() => sign.close())).name;
  };
  return { clock, port, running, overTls, overGrpc, url: `http://127.0.0.1:${port}` };
}

describe("with a certificate", () => {
  it("the port takes TLS, and sends plain HTTP on to it unless it is a command of this machine's", async () => {
    const tls = makeCertificate();
    const { url, port, overTls, running } = await gateway({ tls });
    expect(await overTls(tls.ca)).toBe(200);
    const plain = await fetch(`${url}/api/v3/auth/tokens?a=b`, { headers: ADMIN, redirect: "manual" });
    expect([plain.status, plain.headers.get("location")]).toEqual([
      307,
      `https://127.0.0.1:${port}/api/v3/auth/tokens?a=b`,
    ]);
    expect((await callApi(url, "GET", "/auth/tokens", undefined, { ...ADMIN, [LOCAL_CALL_HEADER]: "1" })).status).toBe(
      200,
    );

    const silent = connect(port, "127.0.0.1").on("error", () => undefined);
    await once(silent, "connect");
    await Promise.all([running.close(), new Promise((closed) => silent.resume().once("close", closed))]);
  });

  it("a renewed one is taken up, by gRPC too, and a damaged one leaves the last in use", async () => {
    const first = makeCertificate();
    const { clock, overTls, overGrpc } = await gateway({ tls: first });
    expect(await overGrpc("grpcs", first.ca)).toBe("admin");
    await expect(overGrpc("grpc")).rejects.toThrow();
    const second = makeCertificate(dirname(first.certFile));
    clock.advance(60_000);
    expect([await overTls(second.ca), await overGrpc("grpcs", second.ca)]).toEqual([200, "admin"]);
    writeFileSync(first.keyFile, "half a k");
    clock.advance(60_000);
    expect([await overTls(second.ca), await overGrpc("grpcs", second.ca)]).toEqual([200, "admin"]);
  });

  it("a key that is another's stops the start, and is named", async () => {
    const tls = { certFile: makeCertificate().certFile, keyFile: makeCertificate().keyFile };
    await expect(gateway({ tls })).rejects.toThrow(tls.keyFile);
  });
});

describe("behind a reverse proxy", () => {
  const guess = async (url: string, address: string) =>
    (await callApi(url, "POST", "/auth/session", { token: "wrong" }, { "x-forwarded-for": address })).status;

  it.each([
    ["a trusted one's callers are counted apart", ["127.0.0.0/8"], 401],
    ["nobody else can pose as another address", ["10.0.0.1"], 429],
  ])("%s", async (_name, trustedProxies, wanted) => {
    const { url } = await gateway({ trustedProxies });
    for (let i = 0; i < 10; i++) await guess(url, "192.0.2.1");
    expect([await guess(url, "192.0.2.1"), await guess(url, "192.0.2.2")]).toEqual([429, wanted]);
  });

  it.each([
    ["/signs/hall/", "Path=/signs/hall/api/v3;"],
    ["/a; Domain=example.org", "Path=/api/v3;"],
  ])("the cookie follows the prefix %s, and is secure if the browser used TLS", async (prefix, path) => {
    const { url } = await gateway({ trustedProxies: ["127.0.0.1"] });
    const forwarded = { "x-forwarded-prefix": prefix, "x-forwarded-proto": "https" };
    const { headers } = await callApi(url, "POST", "/auth/session", { token: TEST_TOKEN }, forwarded);
    expect(headers.get("set-cookie")).toContain(path);
    expect(headers.get("set-cookie")).toMatch(/; Secure$/);
  });
});
