// Input that is nearly right, at each door. Whatever it is, the answer is a refusal or a success, and never a bug.
import { Readable } from "node:stream";
import { create, toBinary } from "@bufbuild/protobuf";
import { Client, credentials, Metadata, type ServiceError, status as GrpcCode } from "@grpc/grpc-js";
import fc from "fast-check";
import { PutPageRequestSchema } from "glowsign/client";
import { expect, it, onTestFinished } from "vitest";
import { encodeFrame, HEARTBEAT } from "@glowsign/api";
import { Refusal } from "@glowsign/http";
import { ApiBench } from "@glowsign/testing/api-bench";
import { damaged, misfilled } from "@glowsign/testing/damage";
import { fill, RED } from "@glowsign/testing/test-plugins";
import { TEST_TOKEN } from "@glowsign/testing/test-sign";
import { FrameReader } from "./pushed-frames/frame-reader.js";
import type { PushedFrame } from "./pushed-frames/frame.pusher.js";

const MESSAGE = { text: "Hello", color: [1, 2, 3], icon: "bell", progress: 5, duration: 3 };
const BODIES = [
  ["POST", "/display/show", { mode: "a", duration: 3, pinned: false, queue: true }],
  ["POST", "/display/on-demand/start", { plugin_id: "a", duration: 3 }],
  ["POST", "/display/timed", { mode: "a", duration: 3, cron: "0 7 * * *" }],
  ["POST", "/notify", { ...MESSAGE, id: "one", expires_in: 9 }],
  ["PUT", "/pages/page", { ...MESSAGE, lifetime: 9 }],
  ["POST", "/config/schedule/preview", { schedule: { enabled: true, start_time: "07:00", end_time: "23:00" } }],
  ["POST", "/auth/tokens", { name: "door", role: "operator", modes: ["a"] }],
] as const;

it("a body, a name or a gRPC message meets no bug", async () => {
  const sign = await ApiBench.start({ plugins: { a: fill(RED, { enabled: false }) } });
  const { clock, services } = sign.playing;
  for (const [method, path, body] of BODIES) {
    const isAnswered = async (odd: unknown) => {
      // It keeps the calls within their limit.
      clock.advance(500);
      expect([200, 400, 404, 409]).toContain((await sign.call(method, path, JSON.stringify(odd))).status);
    };
    await fc.assert(fc.asyncProperty(misfilled(body), isAnswered), { numRuns: 25 });
  }

  const deep = `{ "type": "row", "children": ${"[".repeat(100_000)}${"]".repeat(100_000)} }`;
  for (const [path, body] of [
    ["/pages/deep", `{ "scene": ${deep} }`],
    ["/plugins/a/input", deep],
    ["/plugins/config", `{ "plugin_id": "a", "config": ${deep} }`],
  ] as const)
    expect((await sign.call("PUT", path, body)).json.message).toMatch(/limit is \d+ levels/);
  const upload = (nameBytes: number) => sign.call("PUT", `/uploads/${".svg".padStart(nameBytes, "a")}`, "<svg></svg>");
  expect([(await upload(200)).status, (await upload(201)).json.reason]).toEqual([200, "INVALID_UPLOAD_NAME"]);
  expect((await sign.call("PUT", `/pages/${"a".repeat(300)}`, { text: "a" })).json.reason).toMatch(/NAME/);

  const client = new Client(`127.0.0.1:${sign.grpcPort}`, credentials.createInsecure());
  onTestFinished(() => client.close());
  const metadata = Metadata.fromHttp2Headers({ authorization: `Bearer ${TEST_TOKEN}` });
  const page = { name: "page", content: { case: "text", value: "Hello" }, color: "red", durationSeconds: 3 } as const;
  const same = (bytes: Buffer) => bytes;
  const isAnswered = async (bytes: Buffer) => {
    clock.advance(500);
    const error = await new Promise<ServiceError | null>((answered) =>
      client.makeUnaryRequest("/glowsign.v1.PageService/PutPage", same, same, bytes, metadata, answered),
    );
    expect([undefined, GrpcCode.INVALID_ARGUMENT]).toContain(error?.code);
  };
  const whole = toBinary(PutPageRequestSchema, create(PutPageRequestSchema, page));
  await fc.assert(fc.asyncProperty(damaged(whole), isAnswered), { numRuns: 50 });
  expect(services.logLines.filter(({ level }) => level === "error")).toEqual([]);
});

it("pushed frames are read alike wherever they are cut, and damaged ones are whole or refused", async () => {
  const frames = [1, 2, 3].map((width) => ({ width, height: 2, rgb: Buffer.alloc(width * 6, width) }));
  const whole = Buffer.concat(frames.flatMap((frame) => [{ ...frame, brightness: 0 }, HEARTBEAT]).map(encodeFrame));
  const read = (...pieces: Buffer[]): Promise<PushedFrame[]> => Readable.from(pieces).pipe(new FrameReader()).toArray();
  for (let cut = 0; cut <= whole.length; cut++)
    expect(await read(whole.subarray(0, cut), whole.subarray(cut))).toEqual(frames);
  await fc.assert(
    fc.asyncProperty(damaged(whole), (bytes) =>
      read(bytes).then(
        (found) => found.every(({ width, height, rgb }) => rgb.length === width * height * 3),
        (thrown: unknown) => thrown instanceof Refusal,
      ),
    ),
  );
});
