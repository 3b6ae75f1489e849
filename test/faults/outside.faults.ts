import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import { expect } from "vitest";
import { RECOVERY } from "@glowsign/testing/busy-sign/busy-sign";
import type { Answer } from "@glowsign/testing/busy-sign/news-service";
import { begin } from "@glowsign/testing/installs";
import type { Fault } from "./fault-run.js";

function* endlessly(): Generator<Buffer> {
  for (;;) yield Buffer.alloc(65_536, " ");
}
const ignore = (): void => undefined;

export const MISANSWERS = {
  stalls: ignore,
  "stalls halfway": (response) => void response.write('{ "news": '),
  "hangs up": (response) => void response.destroy(),
  fails: (response) => void response.writeHead(503).end(),
  "sends a sign-in page": (response) => void response.end("<html><body>Welcome to the guest network</body></html>"),
  "sends other JSON": (response) => void response.end('{ "news": null }'),
  "lies about its length": (response) =>
    void response.writeHead(200, { "content-length": 1e6 }).write("{}", () => response.destroy()),
  "lies about its encoding": (response) => void response.writeHead(200, { "content-encoding": "gzip" }).end("{}"),
  "redirects for ever": (response) => void response.writeHead(302, { location: "/news" }).end(),
  "sends without end": (response) => void pipeline(Readable.from(endlessly()), response, ignore),
  "sends gzip without end": (response) =>
    void pipeline(Readable.from(endlessly()), createGzip(), response.setHeader("content-encoding", "gzip"), ignore),
} satisfies Record<string, Answer>;

export type Misanswer = keyof typeof MISANSWERS;

/** Until the sign has given one answer up by itself. Meanwhile it has to take every change. */
export function pluginsService(how: Misanswer): Fault {
  return {
    name: `a plugin's service ${how}`,
    inflict: async (run) => {
      const { news } = run.busy;
      const before = news.misansweredCount;
      news.misanswer = MISANSWERS[how];
      await Promise.all([run.busy.takesChanges(), run.pictureMoves()]);
      await expect.poll(() => news.misansweredCount, { ...RECOVERY, message: "answers" }).toBeGreaterThan(before);
      news.misanswer = undefined;
    },
  };
}

/** One install is from git and one from an archive. Each has to fail, or else to wait for another try. */
export function installsHost(how: Misanswer): Fault {
  return {
    name: `the host of an install ${how}`,
    inflict: async (run) => {
      const { sign, busy } = run;
      busy.news.misanswer = MISANSWERS[how];
      const install = async (ending: string): Promise<void> => {
        const id = await begin(sign, "install-from-url", { repo_url: busy.news.url + ending });
        const error = async () => (await sign.get(`/plugins/operation/${id}`)).error;
        await expect.poll(error, { ...RECOVERY, message: `the failure of ${ending}` }).not.toBeNull();
        await sign.call("POST", `/plugins/operation/${id}/cancel`);
      };
      await Promise.all([install(".git"), install(".tgz"), busy.takesChanges(), run.pictureMoves()]);
      busy.news.misanswer = undefined;
    },
  };
}
