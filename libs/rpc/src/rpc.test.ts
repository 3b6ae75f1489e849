import { Module } from "@nestjs/common";
import { describe, expect, it, vi } from "vitest";
import { DisplayServiceService, Frame, GetDisplayStatusResponse } from "@glowsign/proto/display";
import { type ServiceContext, startService } from "@glowsign/service";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { failureOf, ServiceBench, valueOf } from "@glowsign/testing/services";
import {
  BlobReceiver,
  BlobSender,
  type Call,
  createClient,
  DisplayClient,
  HealthService,
  keepWatching,
  Latest,
  RpcController,
  ServingStatus,
} from "./index.js";

function displayThat(answer: () => Result<GetDisplayStatusResponse, Status>, widths = new Latest<number>()) {
  const { getDisplayStatus, getFrame, watchFrames } = DisplayServiceService;
  @RpcController({ getDisplayStatus, getFrame, watchFrames })
  class Controller {
    getDisplayStatus() {
      return answer();
    }
    getFrame() {
      return new Promise<never>(() => undefined);
    }
    watchFrames(_request: unknown, { signal }: Call) {
      return widths.stream(signal, (width) => ({ frame: Frame.create({ width }) }));
    }
  }
  @Module({ controllers: [Controller] })
  class App {}
  return (context: ServiceContext) => startService("display", App, context);
}

const working = () => ok(GetDisplayStatusResponse.create({ brightness: 40 }));

describe("a call", () => {
  it("waits for a service that starts later", async () => {
    const bench = new ServiceBench();
    const reply = new DisplayClient(bench.connections).getDisplayStatus({});
    await bench.start(displayThat(working));
    expect(valueOf(await reply).brightness).toBe(40);
  });

  it("carries a Status across whole", async () => {
    const failure = status("NOT_FOUND", "NO_TIDE", "Kein Tidenhub für 東京.", {
      hint: "Wait.",
      cause: new Error("dry"),
    });
    const bench = new ServiceBench();
    await bench.start(displayThat(() => err(failure)));
    expect(failureOf(await new DisplayClient(bench.connections).getDisplayStatus({}))).toEqual(failure);
  });

  it("carries the start of an endless message", async () => {
    const bench = new ServiceBench();
    await bench.start(displayThat(() => err(status("INTERNAL", "LONG", `x${"😀".repeat(100_000)}`))));
    expect(failureOf(await new DisplayClient(bench.connections).getDisplayStatus({})).reason).toBe("LONG");
  });

  it("reports and logs a handler that throws", async () => {
    const bench = new ServiceBench();
    await bench.start(
      displayThat(() => {
        throw new Error("a bug");
      }),
    );
    expect(failureOf(await new DisplayClient(bench.connections).getDisplayStatus({})).reason).toBe("BUG");
    expect(JSON.stringify(bench.logLines)).toContain("a bug");
  });

  it("ends at its deadline, naming the service", async () => {
    const bench = new ServiceBench();
    await bench.start(displayThat(working));
    const failure = failureOf(await new DisplayClient(bench.connections).getFrame({}, { deadlineMs: 50 }));
    expect([failure.code, failure.message]).toEqual(["DEADLINE_EXCEEDED", "The display service is not answering."]);
  });

  it("finds the standard health service", async () => {
    const bench = new ServiceBench();
    await bench.start(displayThat(working));
    const health = createClient(bench.connections, "display", HealthService);
    expect(valueOf(await health.check({ service: "" })).status).toBe(ServingStatus.SERVING);
  });
});

describe("a watch", () => {
  it("gets the state, each change, and the state again after a restart", async () => {
    const bench = new ServiceBench();
    const [widths, seen] = [new Latest<number>(), [] as unknown[]];
    const watch = keepWatching({
      open: (signal) => new DisplayClient(bench.connections).watchFrames({ maxFramesPerSecond: 0 }, { signal }),
      onMessage: ({ frame }) => void seen.push(frame?.width),
    });
    widths.set(1);
    const first = await bench.start(displayThat(working, widths));
    await expect.poll(() => seen).toEqual([1]);
    widths.set(2);
    await expect.poll(() => seen).toEqual([1, 2]);
    await first.close();
    await bench.start(displayThat(working, widths));
    await expect.poll(() => seen).toEqual([1, 2, 2]);
    watch.stop();
  });

  it("gives a slow reader the newest value and no backlog", async () => {
    const latest = new Latest<number>();
    const reader = latest.watch(new AbortController().signal);
    for (const value of [1, 2, 3]) latest.set(value);
    expect((await reader.next()).value).toBe(3);
    const onNext = vi.fn();
    const next = reader.next().then(onNext);
    latest.set(4);
    await next;
    expect(onNext).toHaveBeenCalledExactlyOnceWith({ value: 4, done: false });
  });
});

describe("blobs", () => {
  const large = Buffer.alloc(600_000, 7);
  const received = (sender: BlobSender, named: Record<string, Buffer | undefined>) => {
    const receiver = new BlobReceiver();
    return [...sender.before(new Map(Object.entries(named)))].flatMap((chunk) => receiver.add(chunk) ?? []);
  };
  const hashes = (...args: Parameters<typeof received>) => received(...args).map(({ hash }) => hash);

  it("arrive whole, and once", () => {
    const sender = new BlobSender(["held"]);
    expect(received(sender, { held: large, a: large }).map(({ bytes }) => bytes.equals(large))).toEqual([true]);
    expect(hashes(sender, { a: large })).toEqual([]);
  });

  it("are sent again after a state that did not name them, or had no bytes for them", () => {
    const sender = new BlobSender(["a"]);
    expect(hashes(sender, { b: undefined })).toEqual([]);
    expect(hashes(sender, { a: large, b: large })).toEqual(["a", "b"]);
  });
});
