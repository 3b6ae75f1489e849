import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Body, HttpCode, Module, Post } from "@nestjs/common";
import { describe, expect, it, onTestFinished } from "vitest";
import * as z from "zod";
import { start as startStore } from "@glowsign/app/store";
import { ApiController, WithoutEnvelope } from "@glowsign/http";
import { ProcessServiceService } from "@glowsign/proto/process";
import { Connections, createClient, HealthService, ServingStatus } from "@glowsign/rpc";
import { ServiceModule, type StartService } from "@glowsign/service";
import { CallerName, createApiApp, RateLimited } from "@glowsign/sign-in";
import { err, ok, ResultAsync, status } from "@glowsign/status";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { freePort } from "@glowsign/testing/glowsign-process";
import { failureOf, ServiceBench, valueOf } from "@glowsign/testing/services";
import { callApi, TEST_TOKEN } from "@glowsign/testing/test-sign";
import { GatewayModule } from "./gateway.module.js";
import { start } from "./main.js";

const noteBody = z.object({ text: z.string(), times: z.int().default(1) });

/** Routes that say nothing about access, to show what any route gets. */
@ApiController("test")
class NotesController {
  @Post("note")
  @HttpCode(200)
  @RateLimited()
  note(@Body({ schema: noteBody }) note: object, @CallerName() by: string) {
    return ok({ ...note, by });
  }

  @Post("bare")
  @HttpCode(200)
  @RateLimited()
  @WithoutEnvelope()
  bare(@Body({ schema: z.object({ fail: z.boolean().optional() }) }) { fail }: { fail?: boolean }) {
    return fail ? err(status("NOT_FOUND", "NO_TIDE", "No tide.", { hint: "Wait." })) : ok({ success: true });
  }

  @Post("bug")
  bug() {
    throw new Error("a private detail");
  }
}

@Module({ imports: [GatewayModule], controllers: [NotesController] })
class WithNotes {}

const startWithNotes: StartService = (context) =>
  ResultAsync.fromSafePromise(createApiApp(ServiceModule.around("gateway", WithNotes, context), context)).map(
    async (app) => {
      await app.listen(context.environment.port, "127.0.0.1");
      return app;
    },
  );

const bearer = (token: string) => ({ authorization: `Bearer ${token}` });

async function gateway({ withStore = true, app = startWithNotes } = {}) {
  const clock = new FakeClock();
  const bench = new ServiceBench({ port: await freePort(), grpcPort: await freePort(), adminToken: TEST_TOKEN }, clock);
  const store = withStore ? await bench.start(startStore) : undefined;
  const service = await bench.start(app);
  const url = `http://127.0.0.1:${bench.environment.port}`;
  const call = callApi.bind(undefined, url);
  const ownerToken = () => readFileSync(join(bench.environment.dataDir, "store", "owner-token"), "utf8").trim();
  const cookieFor = async (token: string) => {
    const { headers } = await call("POST", "/auth/session", { token }, {});
    return { cookie: headers.get("set-cookie")!.split(";")[0]! };
  };
  return { bench, clock, store, service, url, call, ownerToken, cookieFor };
}

describe("a request", () => {
  it("is validated, and its reply wrapped, whatever content type it claims", async () => {
    const { call } = await gateway();
    for (const type of ["application/json", "application/x-www-form-urlencoded", "text/plain"]) {
      const { json } = await call(
        "POST",
        "/test/note",
        { text: "東京" },
        { ...bearer(TEST_TOKEN), "content-type": type },
      );
      expect(json).toEqual({ status: "success", data: { text: "東京", times: 1, by: "admin" } });
    }
  });

  it("may have an empty body", async () => {
    const { call } = await gateway();
    expect((await call("POST", "/test/bare")).json).toEqual({ success: true });
    const asJson = { ...bearer(TEST_TOKEN), "content-type": "application/json" };
    expect((await call("POST", "/test/bare", "", asJson)).json).toEqual({ success: true });
  });

  it("may have a body of a whole megabyte", async () => {
    const { call } = await gateway();
    expect((await call("POST", "/test/bare", "{}".padEnd(2 ** 20))).json).toEqual({ success: true });
  });

  it("is refused in the envelope, with the cause", async () => {
    const { call } = await gateway();
    const cases = [
      ["/test/note", { times: 1.5 }, 400, "INVALID_REQUEST", /text: It is required\. times: It must be a whole number/],
      ["/test/note", [], 400, "INVALID_REQUEST", /body: .*object/],
      ["/test/note", "{text", 400, "BAD_JSON", /not JSON/],
      ["/test/note", "{}".padEnd(2 ** 20 + 1), 413, "BODY_TOO_LARGE", /1 MB/],
      ["/test/nowhere?secret=1", "{text", 404, "UNKNOWN_ROUTE", /POST \/api\/v3\/test\/nowhere\.$/],
      ["/%zz", {}, 400, "BAD_REQUEST", /malformed/],
    ] as const;
    for (const [path, body, status, reason, message] of cases) {
      const json = { status: "error", reason, message: expect.stringMatching(message) };
      expect(await call("POST", path, body)).toMatchObject({ status, json });
    }
  });

  it("fails without the envelope where the route has none, even before it reaches the route", async () => {
    const { call } = await gateway();
    const { status, json } = await call("POST", "/test/bare", { fail: true });
    expect([status, json]).toEqual([
      404,
      { success: false, error: "No tide.", code: "NOT_FOUND", reason: "NO_TIDE", hint: "Wait." },
    ]);
    expect(await call("POST", "/test/bare", "{")).toMatchObject({ status: 400, json: { success: false } });
    expect(await call("POST", "/test/bare", {}, {})).toMatchObject({ status: 401, json: { success: false } });
  });

  it("that meets a bug gets no details: the log does", async () => {
    const { call, bench } = await gateway();
    const { status, json, bytes } = await call("POST", "/test/bug");
    expect([status, json.reason]).toEqual([500, "BUG"]);
    expect(bytes.toString()).not.toContain("a private detail");
    expect(JSON.stringify(bench.logLines)).toContain("a private detail");
  });

  it("counts against its token's 120 a minute, on all limited routes together", async () => {
    const { call, clock, ownerToken } = await gateway();
    for (let i = 0; i < 120; i++) expect((await call("POST", "/test/bare")).status).toBe(200);
    clock.advance(45_000);
    const refused = await call("POST", "/test/note", { text: "" });
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "15"]);
    expect(refused.json.message).toContain("120");
    expect((await call("POST", "/test/bare", {}, bearer(ownerToken()))).status).toBe(200);
    clock.advance(15_000);
    expect((await call("POST", "/test/bare")).status).toBe(200);
  });
});

describe("a token", () => {
  it("is needed before a body is read", async () => {
    const { call } = await gateway();
    expect((await call("POST", "/test/note", "{", {})).json.reason).toBe("SIGN_IN_NEEDED");
    expect((await call("POST", "/test/note", "{", bearer("wrong"))).json.reason).toBe("WRONG_TOKEN");
  });

  it("of the owner's still works once the store is down", async () => {
    const { call, store, ownerToken } = await gateway();
    const note = () => call("POST", "/test/note", { text: "" }, bearer(ownerToken()));
    expect((await note()).json.data.by).toBe("owner");
    await store!.close();
    expect((await note()).status).toBe(200);
  });

  it("waits for the store's first answer, and GLOWSIGN_TOKEN does not", async () => {
    const { call, bench } = await gateway({ withStore: false });
    const early = call("GET", "/health", undefined, bearer("unknown"));
    const { services } = (await call("GET", "/health")).json.data;
    expect(services.store).toEqual({ status: "down", pid: null });
    await bench.start(startStore);
    expect((await early).status).toBe(401);
  });

  it("is not called wrong when the store never answers", async () => {
    const { call, clock } = await gateway({ withStore: false });
    const time = setInterval(() => clock.advance(1000), 5);
    onTestFinished(() => clearInterval(time));
    expect((await call("GET", "/health", undefined, bearer("unknown"))).status).toBe(503);
  });

  it("may be wrong ten times a minute, and a right one is never locked out", async () => {
    const { call, clock } = await gateway();
    const guess = async () => (await call("POST", "/auth/session", { token: "guess" }, {})).status;
    for (let i = 0; i < 10; i++) expect(await guess()).toBe(401);
    expect(await guess()).toBe(429);
    expect((await call("GET", "/health", undefined, bearer("guess"))).status).toBe(429);
    expect((await call("GET", "/health")).status).toBe(200);
    clock.advance(60_000);
    expect(await guess()).toBe(401);
  });
});

describe("the page's cookie", () => {
  it("is hidden from scripts, named for the port, and does not hold the token", async () => {
    const { call, bench } = await gateway();
    const cookie = (await call("POST", "/auth/session", { token: TEST_TOKEN }, {})).headers.get("set-cookie");
    expect(cookie).toMatch(new RegExp(`^glowsign_${bench.environment.port}=.*; HttpOnly; SameSite=Strict$`));
    expect(cookie).not.toContain(TEST_TOKEN);
  });

  it("outlives a restart, but not its token, its month or a change to it", async () => {
    const { call, cookieFor, ownerToken, bench, service, clock } = await gateway();
    const [admin, owner] = [await cookieFor(TEST_TOKEN), await cookieFor(ownerToken())];
    const nameOf = async (headers: { cookie: string }) =>
      (await call("GET", "/auth/session", undefined, headers)).json.data.name;
    expect(await nameOf(admin)).toBe("admin");
    await service.close();
    await bench.start(startWithNotes, { adminToken: "another" });
    await expect.poll(() => nameOf(owner)).toBe("owner");
    expect(await nameOf(admin)).toBeNull();
    expect(await nameOf({ cookie: owner.cookie.replace("=v1.", "=v1.9") })).toBeNull();
    clock.jumpTo("2026-04-02T12:00:00Z");
    expect(await nameOf(owner)).toBeNull();
  });

  it("changes nothing from another origin", async () => {
    const { call, cookieFor, url } = await gateway();
    const cookie = await cookieFor(TEST_TOKEN);
    const post = async (headers: Record<string, string>) => (await call("POST", "/test/bare", {}, headers)).status;
    const otherPort = { origin: "http://127.0.0.1:1" };
    expect(await post({ ...cookie, origin: url })).toBe(200);
    expect(await post({ ...cookie, ...otherPort })).toBe(403);
    expect(await post({ ...cookie, "sec-fetch-site": "same-site" })).toBe(403);
    expect(await post({ ...bearer(TEST_TOKEN), ...otherPort })).toBe(200);
  });
});

describe("the gateway", () => {
  it("serves health on its public gRPC port, and nothing internal", async () => {
    const { bench, call } = await gateway({ app: start });
    const { addresses, grpcPort } = bench.environment;
    const outside = new Connections({ ...addresses, gateway: `127.0.0.1:${grpcPort}` }, () => ({ name: "gateway" }));
    onTestFinished(() => outside.close());
    const health = await createClient(outside, "gateway", HealthService).check({ service: "" });
    expect(valueOf(health).status).toBe(ServingStatus.SERVING);
    expect(failureOf(await createClient(outside, "gateway", ProcessServiceService).getProcess({})).code).toBe(
      "UNIMPLEMENTED",
    );
    await expect
      .poll(async () => (await call("GET", "/health")).json.data.services.gateway)
      .toEqual({ status: "up", pid: process.pid });
  });

  it("serves the page's files and no others", async () => {
    const { url } = await gateway({ app: start });
    const page = await fetch(url);
    expect(page.headers.get("content-security-policy")).toContain("script-src 'self';");
    expect(page.headers.get("content-security-policy")).not.toContain("unsafe-");
    const script = await fetch(new URL(/src="([^"]+)"/.exec(await page.text())![1]!, url));
    expect(Object.fromEntries(script.headers)).toMatchObject({
      "content-encoding": "gzip",
      "cache-control": expect.stringContaining("immutable"),
    });
    const asBrowser = { headers: { accept: "text/html" } };
    expect(await (await fetch(`${url}/instances/clock?a=b/c`, asBrowser)).text()).toContain('<base href="../" />');
    expect((await fetch(`${url}/instances/clock`)).status).toBe(404);
    expect((await fetch(`${url}/api/v3/nothing`, asBrowser)).status).toBe(404);
    expect((await fetch(`${url}/assets/..%2F..%2Fcli.js`)).status).toBe(404);
    expect((await fetch(`${url}/assets/..%2Fcli.js`)).status).toBe(404);
  });
});
