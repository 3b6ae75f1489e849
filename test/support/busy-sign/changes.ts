import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { FontReply, OperationReply } from "@glowsign/api";
import { packagePath } from "@glowsign/files";
import type { GitHost } from "../git-host.js";
import { begin, lamp, versionOf } from "../installs.js";
import type { TestSign } from "../test-sign.js";

/** A kind of change that a sign has to keep. Each is made to hold a number, so that it tells how new it is. */
export interface Change {
  readonly name: string;
  /** Resolves once the sign has acknowledged it, and otherwise rejects. */
  write(n: number): Promise<unknown>;
  read(): Promise<number | undefined>;
}

/** Things that are listed, and cannot be replaced: each has its number and the path that removes it. */
type List = () => Promise<(readonly [n: number, path: string])[]>;

const PATIENCE_MS = 120_000;
const FONT = readFileSync(packagePath("test", "fixtures", "format-1", "sign", "fonts", "slash.bdf"));

export async function fieldOf(sign: TestSign, instance: string): Promise<number | undefined> {
  const { fields }: { fields: { name: string; value: number }[] } = await sign.get("/info");
  return fields.find(({ name }) => name === `${instance}_n`)?.value;
}

export function changesTo(sign: TestSign, git: GitHost): Change[] {
  const must = async (method: string, path: string, body?: unknown): Promise<void> => {
    const { status, bytes } = await sign.call(method, path, body);
    if (status >= 300) throw new Error(`${method} ${path} gave ${status}: ${bytes.toString()}`);
  };
  const listed = (name: string, add: Change["write"], list: List): Change => ({
    name,
    write: async (n) => {
      await add(n);
      // What this leaves behind goes the next time.
      const older = (await list().catch(() => [])).filter(([other]) => other < n);
      await Promise.allSettled(older.map(([, path]) => must("DELETE", path)));
    },
    read: async () => Math.max(0, ...(await list()).map(([n]) => n)),
  });
  const named =
    (route: string, key: string, pathOf: (name: string) => string): List =>
    async () =>
      (await sign.get(route))[key].map(({ name }: { name: string }) => [parseInt(name.slice(1)), pathOf(name)]);

  return [
    {
      name: "setting",
      write: (n) => sign.post("/plugins/config", { plugin_id: "setting", config: { n } }),
      read: () => fieldOf(sign, "setting"),
    },
    {
      name: "secret",
      write: (n) => sign.post("/plugins/config", { plugin_id: "secret", config: { key: `secret-${n}` } }),
      read: () => fieldOf(sign, "secret"),
    },
    listed(
      "preset",
      (n) => sign.post("/plugins/presets", { plugin_id: "setting", name: `n${n}` }),
      named(
        "/plugins/presets?plugin_id=setting",
        "presets",
        (name) => `/plugins/presets?plugin_id=setting&name=${name}`,
      ),
    ),
    listed(
      "token",
      (n) => sign.post("/auth/tokens", { name: `n${n}` }),
      named("/auth/tokens", "tokens", (name) => `/auth/tokens/${name}`),
    ),
    listed(
      "upload",
      (n) =>
        must("PUT", `/uploads/n${n}.svg`, Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg"><!--${n}--></svg>`)),
      named("/uploads", "uploads", (name) => `/uploads/${name}`),
    ),
    listed(
      "font",
      (n) => sign.post(`/fonts/upload?name=n${n}.bdf`, FONT),
      async () =>
        (await sign.get("/fonts/catalog")).fonts.flatMap(({ name, bundled }: FontReply) =>
          bundled ? [] : [[parseInt(name.slice(1)), `/fonts/${name}`]],
        ),
    ),
    listed(
      "timed request",
      (n) => sign.post("/display/timed", { mode: "bands", at: "2099-01-01T00:00", duration: n }),
      async () =>
        (await sign.get("/display/timed")).requests.map(({ id, duration }: { id: string; duration: number }) => [
          duration,
          `/display/timed/${id}`,
        ]),
    ),
    {
      name: "page",
      write: (n) => must("PUT", "/pages/count", { text: "Page", duration: n }),
      read: async () => (await sign.get("/pages")).pages[0]?.duration ?? 0,
    },
    {
      name: "plugin's storage",
      write: async (n) => {
        let looks = 0;
        await until(async () => {
          // Again now and then, since a runner that starts again has forgotten it.
          if (looks++ % 50 === 0) await must("PUT", "/plugins/keeper/input", n);
          if ((await fieldOf(sign, "keeper")) === n) return true;
          const { state, last_error } = (await sign.get("/plugins/health")).keeper;
          if (state === "failing" && looks > 10) throw new Error(`It is not stored: ${JSON.stringify(last_error)}`);
          return false;
        });
      },
      read: () => fieldOf(sign, "keeper"),
    },
    {
      name: "install",
      write: async (n) => {
        git.commit(lamp(`1.0.${n}`, "#ffffff", { top: `// Release ${n}` }), `v1.0.${n}`);
        const id = await begin(sign, "install-from-url", { repo_url: git.url, version: `1.0.${n}` });
        await until(async () => {
          const { status, error, ended_at }: OperationReply = await sign.get(`/plugins/operation/${id}`);
          if (ended_at && status !== "completed") throw new Error(`The install is ${status}: ${JSON.stringify(error)}`);
          return status === "completed";
        });
      },
      read: async () => Number((await versionOf(sign))?.split(".")[2] ?? 0),
    },
  ];
}

/** Unlike `expect.poll`, it gives up at the first rejection. */
async function until(holds: () => Promise<boolean>): Promise<void> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  while (!(await holds())) await sleep(100, undefined, { signal });
}
