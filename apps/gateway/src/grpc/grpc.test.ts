import { execFile } from "node:child_process";
import { PassThrough, Readable } from "node:stream";
import { promisify } from "node:util";
import { Code, LogLevel, Operation_State, Role, Source, timestampDate, Topic } from "glowsign/client";
import { afterAll, afterEach, beforeEach, describe, expect, it } from "vitest";
import { TOPICS } from "@glowsign/api";
import { packagePath } from "@glowsign/files";
import { encodePng } from "@glowsign/playback";
import { SIGN_SERVICES } from "@glowsign/public-proto/sign";
import { twinsOf } from "@glowsign/public-grpc";
import { ApiBench } from "@glowsign/testing/api-bench";
import { all, follow, refusalOf, signOverGrpc } from "@glowsign/testing/grpc";
import { Lifetime } from "@glowsign/testing/lifetime";
import { fill, GREEN, RED } from "@glowsign/testing/test-plugins";

const SETTINGS = { plugins: { a: fill(RED, { display_duration: 600 }), b: fill(GREEN) } };
const grey = (level: number, width = 64) => ({ frame: { width, height: 32, rgb: Buffer.alloc(width * 96, level) } });
const stream = <T>(...messages: T[]): AsyncIterable<T> => Readable.from(messages);

const lifetime = new Lifetime();
let bench: ApiBench;
let sign: ReturnType<typeof signOverGrpc>;

// Not beforeAll, where nothing can be polled.
beforeEach(async () => {
  if (bench as ApiBench | undefined) return;
  bench = await lifetime.keep(() => ApiBench.start(SETTINGS));
  sign = lifetime.keep(() => signOverGrpc(bench.grpcPort));
  await bench.playing.shows("ROTATION a");
});

// A fault that comes after its caller has gone shows only here.
afterEach(() => {
  expect(bench.playing.services.logLines.filter(({ level }) => level === "error")).toEqual([]);
});

afterAll(() => lifetime.end());

async function withToken(name: string, role: Role, modes: string[] = []) {
  return signOverGrpc(bench.grpcPort, (await sign.access.createToken({ name, role, modes })).token);
}

describe("a call", () => {
  it("is answered for each method that only reads and needs no input", async () => {
    const readers = Object.entries(SIGN_SERVICES).flatMap(([service, { methods }]) =>
      methods
        .filter((method) => method.methodKind === "unary" && method.input.fields.length === 0)
        .filter((method) => twinsOf(method)[0]!.route.startsWith("GET ") && method.name !== "GetRedisStatus")
        .map((method) => [Reflect.get(sign, service) ?? sign, method] as const),
    );
    expect(readers.length).toBeGreaterThan(25);
    for (const [client, { localName, output }] of readers)
      expect(await client[localName]({})).toMatchObject({ $typeName: output.typeName });
  });

  it("shows, tells of it and clears, in the caller's name", async () => {
    const { heard } = follow(sign.watchStatus({}));
    const { onDemand } = await sign.show({ mode: "b", durationSeconds: 30 });
    expect(onDemand).toMatchObject({ active: true, mode: "b", durationSeconds: 30, pinned: false });
    await expect.poll(() => heard.at(-1)?.status).toMatchObject({ mode: "b", source: Source.ON_DEMAND, width: 64 });
    expect((await sign.show({ mode: "b", durationSeconds: 0 })).onDemand?.durationSeconds).toBeUndefined();

    await sign.clear({});
    await expect.poll(() => heard.at(-1)?.status?.source).toBe(Source.ROTATION);
    const [entry] = (await sign.schedule.listHistory({})).entries;
    expect([entry?.requester, timestampDate(entry!.time!).getTime()]).toEqual(["admin", bench.playing.clock.epochMs()]);
  });

  it("carries free JSON, false, and a name that is not fit for a path", async () => {
    const config = { plugin: "text", text: 'Grüße, "東京"', enabled: false };
    await sign.instances.createInstance({ name: "note", config });
    expect((await sign.instances.getInstance({ name: "note" })).config).toMatchObject({ text: config.text });
    const { modes } = await sign.previews.previewInstance({ instance: "note", config });
    expect(modes[0]?.clip?.layers.at(-1)?.bitmap?.rgb.length).toBeGreaterThan(0);
    await sign.instances.deleteInstance({ name: "note" });
    expect((await sign.setControls({ vegas: false })).controls).toMatchObject({ vegas: false, power: true });

    const strange = await refusalOf(sign.instances.getInstance({ name: "../health?a=/#" }));
    expect([strange.code, strange.message]).toEqual([Code.NotFound, expect.stringContaining("../health?a=/#")]);
    expect((await refusalOf(sign.operations.getOperation({ id: "history" }))).code).toBe(Code.NotFound);
    const filter = { level: LogLevel.ERROR, text: "a&level=debug" };
    expect((await sign.monitoring.listLogs({ filter })).lines).toEqual([]);
  });

  it("takes and gives files in pieces, and keeps nothing of one that is too large or cut off", async () => {
    const png = encodePng({ width: 2, height: 1, rgb: Buffer.alloc(6, 200) });
    const pieces = [{ name: "dot.png", data: png.subarray(0, 20) }, { data: png.subarray(20) }];
    expect((await sign.uploads.putUpload(stream(...pieces))).upload?.sizeBytes).toBe(png.length);

    const filler = Array.from({ length: 19 }, () => ({ data: Buffer.alloc(2 ** 19) }));
    const putLarge = (over: number) =>
      sign.uploads.putUpload(stream({ name: "large.png", data: Buffer.concat([png], 2 ** 19 + over) }, ...filler));
    expect((await putLarge(0)).upload?.sizeBytes).toBe(10 * 2 ** 20);
    await sign.uploads.deleteUpload({ name: "large.png" });
    const large = await refusalOf(putLarge(1));
    expect(large).toMatchObject({ code: Code.ResourceExhausted, message: expect.stringContaining("10 MB") });

    const caller = new AbortController();
    const halves = async function* () {
      yield { name: "half.png", data: png };
      await sign.getStatus({});
      caller.abort();
    };
    await refusalOf(sign.uploads.putUpload(halves(), { signal: caller.signal }));

    const backup = await all(sign.backups.exportBackup({}));
    const checked = await sign.backups.validateBackup(stream(...backup.map(({ data }) => ({ data }))));
    expect(checked.backup).toMatchObject({ instances: ["a", "b"], uploads: 1 });
    expect((await sign.uploads.listUploads({})).uploads).toMatchObject([{ name: "dot.png" }]);
  });
});

it("an operation is followed from its start to its end", async () => {
  const { heard } = follow(sign.operations.watchOperations({}));
  await expect.poll(() => heard).toMatchObject([{ operations: [] }]);
  const { operationId: id } = await sign.plugins.uploadPlugin(stream({ data: Buffer.from("no package") }));
  await expect
    .poll(() => heard.at(-1)?.operations)
    .toMatchObject([{ id, state: Operation_State.FAILED, error: { code: "INVALID_ARGUMENT" } }]);
});

describe("a failure", () => {
  it("has its code, reason and hint, and names fields as the proto does", async () => {
    expect(await refusalOf(sign.show({ mode: "bb" }))).toMatchObject({
      code: Code.NotFound,
      reason: expect.stringMatching(/MODE/),
      hint: expect.stringContaining('"b"'),
    });
    const fieldsOf = async (call: Promise<unknown>) => {
      const { code, message, fields } = await refusalOf(call);
      expect([code, message.split(":")[0]]).toEqual([Code.InvalidArgument, fields[0]?.field]);
      return fields.map(({ field }) => field);
    };
    expect(await fieldsOf(sign.show({ durationSeconds: NaN }))).toEqual(["mode", "duration_seconds"]);
    expect(await fieldsOf(sign.instances.toggleInstance({}))).toEqual(["name", "enabled"]);
    expect(await fieldsOf(sign.monitoring.listLogs({ filter: { level: 9 as never } }))).toEqual(["filter.level"]);
    expect(await fieldsOf(sign.runtime.pushInput({}))).toEqual(["instance"]);
    expect(await fieldsOf(sign.pages.putPage({ name: "empty" }))).toEqual(["content"]);
  });

  // The text's field takes a byte for its number and three for its length.
  const notifyIn = (messageBytes: number) => sign.notify({ text: "a".repeat(messageBytes - 4) });

  it.each([
    ["a long name", () => sign.pages.deletePage({ name: "東".repeat(9000) }), Code.InvalidArgument, "16 KB"],
    ["a long text in a message of nearly 1 MB", () => notifyIn(2 ** 20 - 100), Code.InvalidArgument, "text"],
    ["a message that passes 1 MB only as JSON", () => notifyIn(2 ** 20), Code.ResourceExhausted, "1 MB"],
    ["a message over 1 MB", () => notifyIn(2 ** 20 + 1), Code.ResourceExhausted, "1048576"],
  ])("comes of %s, and names the limit", async (_name, call, code, limit) => {
    expect(await refusalOf(call())).toMatchObject({ code, message: expect.stringContaining(limit) });
  });
});

describe("a token", () => {
  it("is held to its role and its modes", async () => {
    const [viewer, held] = [await withToken("viewer", Role.VIEWER), await withToken("held", Role.OPERATOR, ["b"])];
    expect(await viewer.access.getCaller({})).toMatchObject({ name: "viewer", role: Role.VIEWER });
    const refused = [
      () => viewer.show({ mode: "b" }),
      () => viewer.pushFrames(stream(grey(1))),
      () => all(viewer.operations.watchOperations({})),
      () => held.show({ mode: "a" }),
      () => held.pushFrames(stream(grey(1))),
    ];
    const reasons = await Promise.all(refused.map(async (call) => (await refusalOf(call())).reason));
    expect(reasons).toEqual([...Array<string>(3).fill("ROLE_TOO_LOW"), "MODE_NOT_ALLOWED", "MODE_NOT_ALLOWED"]);
  });

  it("shares its allowance with REST, as a stranger's address does", async () => {
    const { token } = await sign.access.createToken({ name: "busy" });
    await Promise.all(Array.from({ length: 120 }, () => bench.call("POST", "/display/show", {}, token)));
    expect(await refusalOf(signOverGrpc(bench.grpcPort, token).next({}))).toMatchObject({
      code: Code.ResourceExhausted,
      retryAfterMs: 60_000,
    });

    const stranger = signOverGrpc(bench.grpcPort, "wrong");
    for (let i = 0; i < 10; i++) expect((await refusalOf(stranger.getStatus({}))).reason).toBe("WRONG_TOKEN");
    expect((await bench.call("GET", "/health", undefined, "wrong")).status).toBe(429);
  });

  it("that is revoked ends its streams, both ways", async () => {
    const leaver = await withToken("leaver", Role.OPERATOR);
    const watching = follow(leaver.watchFrames({}));
    const frames = new PassThrough({ objectMode: true });
    const pushing = refusalOf(leaver.pushFrames(frames));
    frames.write(grey(5));
    await expect.poll(() => watching.heard.at(-1)?.frame?.rgb[0]).toBe(5);

    await sign.access.revokeToken({ name: "leaver" });
    expect([(await refusalOf(watching.ended)).code, (await pushing).code]).toEqual(Array(2).fill(Code.Unauthenticated));
    await bench.playing.shows("ROTATION a");
  });
});

describe("a stream", () => {
  it("of events has each topic, and one of the log has its lines", async () => {
    const { heard } = follow(sign.events.watchEvents({}));
    await expect.poll(() => new Set(heard.map(({ value }) => value.case)).size).toBe(TOPICS.length);
    expect(heard.filter(({ topic }) => topic === Topic.UNSPECIFIED)).toEqual([]);

    const some = follow(sign.events.watchEvents({ topics: [Topic.ON_DEMAND, Topic.QUEUE] }));
    await expect.poll(() => some.heard.map(({ value }) => value.case).sort()).toEqual(["onDemand", "queue"]);
    const log = follow(sign.monitoring.watchLogs({ filter: { service: "gateway" } }));
    await expect.poll(() => log.heard).toMatchObject([{ silent: [] }]);
  });

  it("of pushed frames holds the sign until it ends, and a slow watcher gets the newest and no backlog", async () => {
    const slow = signOverGrpc(bench.grpcPort).watchFrames({})[Symbol.asyncIterator]();
    await slow.next();
    const quick = follow(sign.watchFrames({}));
    const frames = new PassThrough({ objectMode: true });
    const pushing = sign.pushFrames(frames);
    const SENT = 60;
    for (let level = 1; level <= SENT; level++) {
      frames.write(grey(level));
      bench.playing.clock.advance(17);
      await expect.poll(() => quick.heard.at(-1)?.frame?.rgb[0], { interval: 1 }).toBe(level);
    }

    let stale = 0;
    while ((await slow.next()).value.frame.rgb[0] !== SENT) stale++;
    // What HTTP/2's window and the client's own buffer hold cannot be called back: some 20 frames of this size.
    expect(stale).toBeLessThan(30);
    frames.end();
    expect((await pushing).frames).toBe(SENT);
    await bench.playing.shows("ROTATION a");
  });

  it("of pushed frames fails if they stall or do not fit", async () => {
    const frames = new PassThrough({ objectMode: true });
    const stalling = refusalOf(sign.pushFrames(frames));
    frames.write(grey(9));
    await bench.playing.shows("ON_DEMAND pushed frames");
    bench.playing.clock.advance(2000);
    expect(await stalling).toMatchObject({ code: Code.DeadlineExceeded, reason: "FRAMES_STALLED" });
    await bench.playing.shows("ROTATION a");

    expect((await refusalOf(sign.pushFrames(stream(grey(9, 128))))).message).toContain("the sign is 64x32");
    const short = { frame: { ...grey(9).frame, rgb: Buffer.alloc(5) } };
    expect((await refusalOf(sign.pushFrames(stream(short)))).fields).toMatchObject([{ field: "frame.rgb" }]);
    for (const bytes of ["not a frame", "\x01\0\x7f\x7f\x7f\x7f", "\x01\0\0\x01\0\x01"])
      expect((await bench.call("POST", "/display/frames", bytes)).status).toBe(400);
  });
});

it.each(["grpc-v1", "grpc-v1alpha"])("reflection by %s lists the public services and no others", async (version) => {
  const flags = ["--protocol", "grpc", "--http2-prior-knowledge", "--reflect-protocol", version, "--list-methods"];
  const buf = packagePath("node_modules", ".bin", "buf");
  const { stdout } = await promisify(execFile)(buf, ["curl", ...flags, `http://127.0.0.1:${bench.grpcPort}`]);
  const methods = stdout.trim().split("\n");
  expect(methods).toEqual(expect.arrayContaining(["glowsign.v1.SignService/Show", "grpc.health.v1.Health/Watch"]));
  expect(methods.filter((name) => !/^(glowsign\.v1|grpc)\./.test(name))).toEqual([]);
});
