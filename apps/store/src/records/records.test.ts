import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { contentHash } from "@glowsign/files";
import { RecordClient } from "@glowsign/rpc";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { failureOf, ServiceBench, valueOf } from "@glowsign/testing/services";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { start } from "../main.js";
import { encodeChanges, encodeHeader, journalName } from "./journal-format.js";

const textOf = (kilobytes: number, letter = "x") => JSON.stringify(letter.repeat(kilobytes * 1024));
const PATIENT = { deadlineMs: 60_000 };
const FILE = join("store", "records", journalName("c"));

/** A second store on the same folder sees what a restart after a power cut would. */
async function startStore(dataDir = tempFolder()) {
  const clock = new FakeClock();
  const bench = new ServiceBench({ dataDir }, clock);
  await bench.start(start);
  const client = new RecordClient(bench.connections);
  const tryPut = (key: string, json: string, collection = "c") => client.putRecord({ collection, key, json }, PATIENT);
  return {
    dataDir,
    clock,
    client,
    tryPut,
    file: join(dataDir, FILE),
    folder: join(dataDir, "store", "records"),
    logLines: bench.logLines,
    reasons: () => bench.logLines.flatMap(({ reason }) => reason ?? []),
    put: async (key: string, json: string, collection?: string) => valueOf(await tryPut(key, json, collection)),
    get: async (key: string, collection = "c") => valueOf(await client.getRecord({ collection, key }, PATIENT)).json,
    delete: async (key: string) => valueOf(await client.deleteRecord({ collection: "c", key }, PATIENT)).existed,
    list: async () =>
      valueOf(await client.listRecords({ collection: "c" }, PATIENT)).records.map(({ key, json }) => `${key}=${json}`),
  };
}

it("has each change on disk when it answers, in the order of first puts", async () => {
  const store = await startStore();
  for (const key of ["10", "2", "__proto__"]) await store.put(key, "1");
  await store.put("10", '{\n"a": 2}');
  expect([await store.delete("2"), await store.delete("2"), await store.get("2")]).toEqual([true, false, undefined]);
  expect(await (await startStore(store.dataDir)).list()).toEqual(['10={\n"a": 2}', "__proto__=1"]);
  expect([store.folder, store.file].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});

it("counts all of many puts at once, even beside one that is refused", async () => {
  const store = await startStore();
  const puts = Array.from({ length: 200 }, (_, index) => store.tryPut(`k${index}`, index === 7 ? "{oops" : "1"));
  const failures = (await Promise.all(puts)).flatMap((put) => (put.isErr() ? put.error.reason : []));
  expect(failures).toEqual(["INVALID_RECORD"]);
  expect(await (await startStore(store.dataDir)).list()).toHaveLength(199);
});

it("takes any name for a collection or a key", async () => {
  const store = await startStore();
  const names = ["", "..", "../../config.json", "a/b", "a_b", "A_B", "\0\n", "é".repeat(500)];
  for (const [index, name] of names.entries()) await store.put(name, `${index}`, name);
  const again = await startStore(store.dataDir);
  for (const [index, name] of names.entries()) expect(await again.get(name, name)).toBe(`${index}`);
  expect(readdirSync(store.folder)).toHaveLength(names.length);
});

describe("the SD card", () => {
  it("gets a small write for a small put, and none for an unchanged value or a read", async () => {
    const store = await startStore();
    await store.put("large", textOf(1000));
    const before = statSync(store.file);
    await store.put("small", "1");
    const after = statSync(store.file);
    expect(after.ino).toBe(before.ino);
    expect(after.size - before.size).toBeLessThan(100);
    await store.put("small", "1");
    await store.get("key", "other");
    expect([statSync(store.file).size, readdirSync(store.folder).length]).toEqual([after.size, 1]);
  });

  it("does not fill with outdated values", async () => {
    const store = await startStore();
    for (const letter of "abcdefghijkl") await store.put("key", textOf(50, letter));
    expect(statSync(store.file).size).toBeLessThan(200 * 1024);
    expect(await (await startStore(store.dataDir)).get("key")).toBe(textOf(50, "l"));
  });

  it("holds a counter in a few kB, however often it changes", async () => {
    const outdated = Array.from({ length: 150 }, (_, n) => ({ key: "n", json: `${n}` }));
    const store = await startStore(tempFolder({ [FILE]: encodeHeader("c") + encodeChanges(outdated) }));
    await store.put("n", "150");
    expect(readFileSync(store.file, "utf8")).toBe(encodeHeader("c") + encodeChanges([{ key: "n", json: "150" }]));
  });

  it("is spared a loop of puts, which can go on later and holds up no other collection", async () => {
    const store = await startStore();
    for (const letter of "abcdefgh") await store.put("key", textOf(4200, letter));
    expect(failureOf(await store.tryPut("more", "1")).reason).toBe("WRITING_TOO_FAST");
    await store.put("key", "1", "other");
    expect(await store.delete("key")).toBe(true);
    store.clock.advance(5 * 60_000);
    await store.put("more", "1");
  });
});

describe("limits", () => {
  it("refuses to pass 5 MB, but lets a value be replaced", async () => {
    const store = await startStore();
    const filling = (letter: string) => JSON.stringify(letter.repeat(5 * 2 ** 20 - 'a""'.length));
    await store.put("a", filling("x"));
    expect(failureOf(await store.tryPut("", "1")).message).toContain("limit of 5 MB");
    await store.put("a", filling("y"));
  });

  it("refuses a key past the 10,000th", async () => {
    const records = Array.from({ length: 10_000 }, (_, index) => ({ key: `${index}`, json: "1" }));
    const store = await startStore(tempFolder({ [FILE]: encodeHeader("c") + encodeChanges(records) }));
    expect(failureOf(await store.tryPut("new", "1")).message).toContain("limit of 10000 keys");
    await store.put("5", "2");
  });

  it("drops the least used collection from memory, and reads it from disk again", async () => {
    const store = await startStore();
    await store.put("key", "1");
    appendFileSync(store.file, encodeChanges([{ key: "key", json: "2" }]));
    expect(await store.get("key")).toBe("1");
    for (const collection of ["x", "y", "z"]) await store.put("key", textOf(4200), collection);
    expect(await store.get("key")).toBe("2");
  });
});

describe("a file", () => {
  const whole =
    encodeHeader("c") +
    encodeChanges([
      { key: "a", json: "111" },
      { key: "b", json: "222" },
    ]);

  it.each([
    ["cut short", whole.slice(0, -5), ["a=111"]],
    ["with a changed digit", whole.replace('"111"', '"711"'), ["b=222"]],
    ["of zeros", "\0".repeat(100), []],
    ["that is empty", "", []],
  ])("%s is set aside and reported, and what is left is kept", async (_name, damaged, left) => {
    const store = await startStore(tempFolder({ [FILE]: damaged }));
    await store.put("new", "1");
    const again = await startStore(store.dataDir);
    expect(await again.list()).toEqual([...left, "new=1"]);
    expect([store.reasons(), again.reasons()]).toEqual([["RECORDS_DAMAGED"], []]);
    const copy = readdirSync(store.folder).find((name) => name.endsWith(".damaged"));
    expect(readFileSync(join(store.folder, copy!), "utf8")).toBe(damaged);
  });

  it("that is damaged again leaves one copy, and the log names the record", async () => {
    const store = await startStore(tempFolder({ [FILE]: whole.replace("222", "223"), [`${FILE}.damaged`]: "older" }));
    await store.list();
    expect(readdirSync(store.folder)).toHaveLength(2);
    expect(JSON.stringify(store.logLines)).toContain('has lost a change to \\"b\\".');
  });

  it("that is damaged can be read although it cannot be set aside", async () => {
    const store = await startStore(tempFolder({ [FILE]: whole.slice(0, -5), [`${FILE}.damaged/in-the-way`]: "" }));
    expect(await store.list()).toEqual(["a=111"]);
  });

  it("from a newer release is refused and left alone", async () => {
    const header = '{"version":2}';
    const newer = `${contentHash(header).slice(0, 8)} ${header}\nsomething else`;
    const store = await startStore(tempFolder({ [FILE]: newer }));
    expect(failureOf(await store.tryPut("a", "1")).reason).toBe("RECORDS_TOO_NEW");
    expect(readFileSync(store.file, "utf8")).toBe(newer);
  });

  it("that cannot be written fails the put, which then does not count", async () => {
    const store = await startStore(tempFolder({ [FILE]: whole }));
    await store.list();
    rmSync(store.file);
    mkdirSync(store.file);
    expect(failureOf(await store.tryPut("a", "0")).reason).toBe("WRITE_FAILED");
    rmSync(store.file, { recursive: true });
    writeFileSync(store.file, whole);
    expect(await store.get("a")).toBe("111");
  });

  it("left by a power cut is swept at start", async () => {
    const folders = ["store/records", "fonts", "uploads"];
    const { dataDir } = await startStore(
      tempFolder(Object.fromEntries(folders.map((folder) => [`${folder}/.c.0123456789ab.tmp`, ""]))),
    );
    expect(folders.flatMap((folder) => readdirSync(join(dataDir, folder)))).toEqual([]);
  });
});
