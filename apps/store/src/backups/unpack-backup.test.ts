import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { damaged } from "@glowsign/testing/damage";
import { valueOf } from "@glowsign/testing/services";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { DataFolder } from "../disk/data-folder.js";
import { Stage } from "./stage.js";
import { readTar, writeTar } from "./tar-stream.js";
import { unpackBackup } from "./unpack-backup.js";
import { writeBackup } from "./write-backup.js";

const FILES = { [`uploads/${"é".repeat(60)}.svg`]: "<svg/>", "store/presets.json": '{ "format_version": 1 }' };
const REFUSALS = ["NOT_A_BACKUP", "BACKUP_DAMAGED", "BACKUP_UNUSABLE", "BACKUP_TOO_NEW"];

function inPieces(bytes: Buffer, sizeBytes: number): Readable {
  const count = Math.ceil(bytes.length / sizeBytes);
  return Readable.from(Array.from({ length: count }, (_, at) => bytes.subarray(at * sizeBytes, (at + 1) * sizeBytes)));
}

async function joined(pieces: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<Buffer> {
  return Buffer.concat(await Readable.from(pieces).toArray());
}

async function backupBench() {
  const folder = new DataFolder(tempFolder({ ...FILES, [`uploads/${"long".repeat(30)}\n.svg`]: "" }));
  const settings = { text: '{ "plugins": { "clock": {} } }', secrets: {} };
  const pieces: Buffer[] = [];
  for await (const piece of writeBackup(folder, { settings, withSecrets: true, madeAt: new Date(0) }))
    pieces.push(valueOf(piece));
  const stage = new Stage(folder, "trial");
  const unpack = async (file: Buffer) => {
    await stage.discard();
    return unpackBackup(inPieces(file, 100), stage, folder);
  };
  return { backup: Buffer.concat(pieces), stage, unpack };
}

test("any files come out of the archive as they went in, however it is cut into pieces", async () => {
  const path = fc.string({ unit: fc.constantFrom("a", "é", "東", "🌊", " ", "=", "7"), minLength: 1, size: "+1" });
  const content = fc.oneof(fc.uint8Array(), fc.constantFrom(...[511, 512, 1024].map((size) => new Uint8Array(size))));
  const file = fc.tuple(
    path.map((name) => `uploads/${name}`),
    content.map((bytes) => Buffer.from(bytes)),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(file, { maxLength: 3 }), fc.integer({ min: 50, max: 2000 }), async (files, sizeBytes) => {
      const entries = files.map(([path, bytes]) => ({ path, sizeBytes: bytes.length, content: [bytes] }));
      const archive = await joined(writeTar(Readable.from(entries), new Date(0)));
      const read: [string, Buffer][] = [];
      for await (const { path, content } of readTar(inPieces(archive, sizeBytes)))
        read.push([path, await joined(content)]);
      expect(read).toEqual(files);
    }),
    { numRuns: 50 },
  );
});

test("a damaged backup is refused, unless all that it holds is unharmed", async () => {
  const { backup, stage, unpack } = await backupBench();
  const whole = valueOf(await unpack(backup));
  expect(new Set(whole.paths)).toEqual(new Set(Object.keys(FILES)));
  await fc.assert(
    fc.asyncProperty(damaged(backup), async (file) => {
      const unpacked = await unpack(file);
      if (unpacked.isErr()) {
        expect(REFUSALS).toContain(unpacked.error.reason);
        return;
      }
      expect(unpacked.value).toEqual(whole);
      for (const [path, text] of Object.entries(FILES)) expect(readFileSync(stage.fileOf(path), "utf8")).toBe(text);
    }),
  );
});

test("one that was damaged before it was compressed is refused, or names only its own files", async () => {
  const { backup, unpack } = await backupBench();
  await fc.assert(
    fc.asyncProperty(damaged(gunzipSync(backup)), async (archive) => {
      const unpacked = await unpack(gzipSync(archive));
      if (unpacked.isErr()) expect(REFUSALS).toContain(unpacked.error.reason);
      else
        expect(unpacked.value.paths.filter((path) => !/^(uploads\/[^/]+|store\/presets\.json)$/.test(path))).toEqual(
          [],
        );
    }),
    { numRuns: 50 },
  );
});
