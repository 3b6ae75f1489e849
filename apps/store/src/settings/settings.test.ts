import { chmodSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { ConfigClient, Connections, type ServiceName, SettingsClient } from "@glowsign/rpc";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { ServiceBench, valueOf } from "@glowsign/testing/services";
import { messagesOf } from "@glowsign/testing/streams";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { start } from "../main.js";

const showing = (name: string) => JSON.stringify({ plugins: { [name]: {} } });
const folderShowing = (name: string) => tempFolder({ "config.json": showing(name) });

/** The clock stands still, so whatever arrives without `afterWaiting` came by an event and not by polling. */
async function startStore(dataDir: string) {
  const clock = new FakeClock();
  const bench = new ServiceBench({ dataDir }, clock);
  const service = await bench.start(start);
  const client = new SettingsClient(bench.connections);
  const settings = await messagesOf((signal) => client.watchSettings({}, { signal }));
  const instances = await messagesOf((signal) => client.watchInstances({}, { signal }));
  const path = join(dataDir, "config.json");
  const names = () => settings.at(-1)!.instances.map(({ name }) => name);
  return {
    service,
    clock,
    settings,
    instances,
    watchAs: (name: ServiceName) => {
      const connections = new Connections(bench.environment.addresses, () => ({ name }));
      onTestFinished(() => connections.close());
      return messagesOf((signal) => new SettingsClient(connections).watchSettings({}, { signal }));
    },
    path,
    names,
    text: () => readFileSync(path, "utf8"),
    edit: (content: string | Buffer) => writeFileSync(path, content),
    /** Has the store read the file, whether or not it has heard of a change. */
    look: async () => valueOf(await new ConfigClient(bench.connections).getConfigText({})),
    shows: (name: string) => expect.poll(names).toEqual([name]),
    complaints: () => bench.logLines.filter(({ level }) => level !== "info").map(({ message }) => message),
    afterWaiting: <T>(read: () => T) =>
      expect.poll(() => {
        clock.advance(2000);
        return read();
      }),
  };
}

describe("at start", () => {
  it("writes a private first rotation that has no warnings", async () => {
    const store = await startStore(join(tempFolder(), "new"));
    expect(store.settings[0]).toMatchObject({ instances: [{ plugin: "clock" }, { plugin: "welcome" }], warnings: [] });
    expect(store.settings[0]!.error).toBeUndefined();
    expect(statSync(store.path).mode & 0o777).toBe(0o600);
  });

  it("opens it to the group of a folder that is shared with the host's user", async () => {
    const dataDir = tempFolder();
    chmodSync(dataDir, 0o2770);
    expect(statSync((await startStore(dataDir)).path).mode & 0o040).toBe(0o040);
  });

  it("writes it as strict JSON, which other tools can read and edit", async () => {
    const store = await startStore(tempFolder());
    const config = JSON.parse(store.text());
    config.plugins.tokyo = { plugin: "clock", timezone: "Asia/Tokyo" };
    store.edit(JSON.stringify(config));
    await expect.poll(store.names).toEqual(["clock", "welcome", "tokyo"]);
    expect(store.complaints()).toEqual([]);
  });

  it.each([
    ["", "INVALID_JSON"],
    ['{ "format_version": 2 }', "SETTINGS_TOO_NEW"],
    [" ".repeat(2 ** 20 + 1), "FILE_TOO_LARGE"],
  ])("shows a clock and leaves a bad file alone (%#)", async (text, reason) => {
    const store = await startStore(tempFolder({ "config.json": text }));
    expect(store.settings[0]).toMatchObject({ instances: [{ name: "clock" }], error: { reason } });
    expect(store.text()).toBe(text);
  });

  it("reads Windows-1252, and says that this is a guess", async () => {
    const file = Buffer.from('{\n"plugins": { "a": { "text": "5 \x80" } } }', "latin1");
    const store = await startStore(tempFolder({ "config.json": file }));
    expect(store.instances[0]!.instances[0]!.settingsJson).toBe('{"text":"5 €"}');
    expect(store.settings[0]!.warnings).toMatchObject([
      { reason: "ENCODING_GUESSED", message: expect.stringContaining("line 2") },
    ]);
  });

  it("reports a list of registries that it cannot read, and keeps their tokens", async () => {
    const secrets = [{ holder: "https://example.org/plugins.json", url: "https://example.org/", token: "hush" }];
    const store = await startStore(
      tempFolder({
        "store/installs/registries.json": "{",
        "store/installs/credentials.json": { format_version: 1, secrets },
      }),
    );
    expect(store.complaints()).toEqual([expect.stringContaining("registries.json is damaged")]);
    expect(readFileSync(join(store.path, "../store/installs/credentials.json"), "utf8")).toContain("hush");
  });

  it("says so if config.json is a folder", async () => {
    const store = await startStore(tempFolder({ "config.json/inside": "" }));
    expect(store.settings[0]!.error?.reason).toBe("NOT_A_FILE");
  });

  it("writes a deleted file again from the last good settings", async () => {
    const dataDir = folderShowing("a");
    const first = await startStore(dataDir);
    await first.service.close();
    rmSync(first.path);
    expect((await startStore(dataDir)).text()).toBe(showing("a"));
  });

  it.each(["", "\0".repeat(64), '{ "plugins": { \0\0\0\0\0\0 } }'])(
    "does so too after a card has wrecked it (%#)",
    async (wreck) => {
      const dataDir = tempFolder({ "config.json": wreck, "store/last-good-config.json": showing("a") });
      const store = await startStore(dataDir);
      expect([store.text(), store.settings[0]!.error]).toEqual([showing("a"), undefined]);
      expect(readFileSync(`${store.path}.damaged`, "utf8")).toBe(wreck);
    },
  );

  it("does not replace a link whose target is away", async () => {
    const [dataDir, target] = [tempFolder(), join(tempFolder(), "sign.json")];
    symlinkSync(target, join(dataDir, "config.json"));
    const store = await startStore(dataDir);
    expect(store.settings[0]!.error?.reason).toBe("SETTINGS_MISSING");

    // No event comes from there, as on a network mount.
    writeFileSync(target, showing("back"));
    await store.afterWaiting(store.names).toEqual(["back"]);
  });
});

describe("a hand edit", () => {
  it("arrives when it is written in place, renamed into place or saved on Windows", async () => {
    const store = await startStore(folderShowing("a"));
    store.edit(showing("b"));
    await store.shows("b");
    writeFileSync(`${store.path}.new`, showing("c"));
    renameSync(`${store.path}.new`, store.path);
    await store.shows("c");
    store.edit(Buffer.from(`\ufeff// Café\r\n${showing("d")}\r\n`, "utf16le"));
    await store.shows("d");
  });

  it("arrives through a link, also after the link was pointed elsewhere", async () => {
    const [dataDir, elsewhere] = [tempFolder(), folderShowing("a")];
    symlinkSync(join(elsewhere, "config.json"), join(dataDir, "config.json"));
    const store = await startStore(dataDir);
    writeFileSync(join(elsewhere, "new"), showing("b"));
    renameSync(join(elsewhere, "new"), join(elsewhere, "config.json"));
    await store.shows("b");

    const other = join(elsewhere, "other", "sign.json");
    mkdirSync(join(elsewhere, "other"));
    writeFileSync(other, showing("c"));
    rmSync(store.path);
    symlinkSync(other, store.path);
    await store.shows("c");
    writeFileSync(other, showing("d"));
    await store.shows("d");
  });

  it("raises no alarm while an editor swaps files and writes in parts", async () => {
    const store = await startStore(folderShowing("a"));
    const steps = [() => rmSync(store.path), () => store.edit(""), () => store.edit('{ "plug')];
    for (const step of steps) {
      step();
      await store.look();
      store.clock.advance(100);
    }
    store.edit(showing("b"));
    await store.shows("b");
    store.clock.advance(5000);
    expect(store.complaints()).toEqual([]);
    expect(store.settings).toHaveLength(2);
  });

  it("that breaks the file is reported once and changes nothing, after a restart too", async () => {
    const dataDir = folderShowing("a");
    const broken = '{\n  "plugins": { "b": {} "c": {} }\n}';
    const message = "config.json, line 2, column 23: a comma is missing.";
    const first = await startStore(dataDir);
    first.edit(broken);
    await first.afterWaiting(() => first.settings.at(-1)!.error?.message).toBe(message);
    first.clock.advance(10_000);
    await first.service.close();
    expect([first.complaints(), first.instances.length, first.text()]).toEqual([[message], 1, broken]);

    const second = await startStore(dataDir);
    expect(second.settings[0]).toMatchObject({ instances: [{ name: "a" }], error: { message } });
    second.edit(showing("b"));
    await second.shows("b");
    expect(second.settings.at(-1)!.error).toBeUndefined();
  });

  it("that deletes the file leaves the settings in force", async () => {
    const store = await startStore(folderShowing("a"));
    rmSync(store.path);
    await store.afterWaiting(() => store.settings.at(-1)!.error?.reason).toBe("SETTINGS_MISSING");
    expect(store.names()).toEqual(["a"]);
    expect(store.text).toThrow("ENOENT");
  });

  it("reaches only the watchers that it concerns, and a secret only the runner's", async () => {
    const store = await startStore(folderShowing("a"));
    const heard = await store.watchAs("scheduler");
    store.edit(`// only a comment\n${showing("a")}`);
    await expect
      .poll(() => readFileSync(join(store.path, "../store/last-good-config.json"), "utf8"))
      .toContain("comment");
    store.edit('{ "plugins": { "a": { "key": "secret" } } }');
    await expect.poll(() => store.instances.at(-1)!.instances[0]!.settingsJson).toBe('{"key":"secret"}');
    store.edit(showing("b"));
    await store.shows("b");
    await expect.poll(() => store.instances).toHaveLength(3);
    await expect.poll(() => heard.at(-1)!.instances[0]!.name).toBe("b");
    expect(heard).toHaveLength(2);
    expect(new Set(store.settings.map(({ revision }) => revision)).size).toBe(4);
  });

  it("gives a secret of the sign's own only to the service that needs it", async () => {
    const store = await startStore(tempFolder({ "config.json": { sync: { key: "the-key-of-the-wall" } } }));
    const heard = [await store.watchAs("scheduler"), await store.watchAs("cache"), store.settings, store.instances];
    expect(heard.map(([first]) => JSON.parse(first!.signJson).sync.key)).toEqual(["the-key-of-the-wall", "", "", ""]);
  });

  it("logs a warning and a bad instance once, wherever later edits move them", async () => {
    const text = '{ "timezon": "UTC", "plugins": { "bad": 1, "a": {} } }';
    const store = await startStore(tempFolder({ "config.json": text }));
    store.edit(`\n${text}`);
    await expect.poll(() => store.settings.at(-1)!.warnings[1]?.message).toContain("line 2");
    expect(store.complaints()).toHaveLength(2);
    expect(store.instances[0]!.instances.map(({ error }) => error?.reason)).toEqual(["INVALID_INSTANCE", undefined]);
  });
});
