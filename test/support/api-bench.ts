import { expect, onTestFinished } from "vitest";
import { API_PREFIX } from "@glowsign/api";
import { start as startGateway } from "@glowsign/app/gateway";
import { freePort } from "./glowsign-process.js";
import { PlayingBench } from "./playing-bench.js";
import type { Files } from "./temp-folder.js";
import { type Answer, callApi, TEST_TOKEN, type TestSettings } from "./test-sign.js";

/** The data of each event of a stream so far, by the event's name. */
export type Heard = Record<string, Answer["json"][]>;

/** A `PlayingBench` with a gateway in front of it. */
export class ApiBench {
  private constructor(
    readonly playing: PlayingBench,
    readonly url: string,
    readonly grpcPort: number,
  ) {}

  static async start(settings: TestSettings, plugins: Files = {}): Promise<ApiBench> {
    const playing = await PlayingBench.start(settings, plugins);
    const [port, grpcPort] = [await freePort(), await freePort()];
    await playing.services.start(startGateway, { port, grpcPort, adminToken: TEST_TOKEN });
    return new ApiBench(playing, `http://127.0.0.1:${port}`, grpcPort);
  }

  call(method: string, path: string, body?: unknown, token = TEST_TOKEN): Promise<Answer> {
    return callApi(this.url, method, path, body, { authorization: `Bearer ${token}` });
  }

  /** The reply's data, without the envelope if it has one. The call has to succeed. */
  async data(method: string, path: string, body?: unknown): Promise<Answer["json"]> {
    const { status, json, bytes } = await this.call(method, path, body);
    expect(status, bytes.toString()).toBeLessThan(300);
    return json.status === "success" ? json.data : json;
  }

  async viewerToken(): Promise<string> {
    return (await this.data("POST", "/auth/tokens", { name: "onlooker", role: "viewer" })).token;
  }

  /** Reads server-sent events until the test ends. */
  async listen(path: string, token = TEST_TOKEN): Promise<Heard> {
    const life = new AbortController();
    onTestFinished(() => life.abort());
    const headers = { authorization: `Bearer ${token}` };
    const response = await fetch(this.url + API_PREFIX + path, { headers, signal: life.signal });
    expect(response.headers.get("content-type")).toMatch(/^text\/event-stream/);
    const heard: Heard = {};
    const read = async (): Promise<void> => {
      let unread = "";
      for await (const text of response.body!.pipeThrough(new TextDecoderStream())) {
        const blocks = (unread + text).split("\n\n");
        unread = blocks.pop()!;
        for (const [, name, json] of blocks.map((block) => /^event: (.*)\ndata: (.*)$/.exec(block) ?? []))
          if (name) (heard[name] ??= []).push(JSON.parse(json!));
      }
    };
    read().catch(() => undefined);
    return heard;
  }
}
