import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { damaged } from "@glowsign/testing/damage";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { packageHash, packArchive, readPackageFolder, unpackArchive, writePackageFolder } from "./index.js";

const filesOf = (texts: Record<string, string>) =>
  new Map(Object.entries(texts).map(([path, text]) => [path, Buffer.from(text)]));
const tarOf = (folder: string) => execFileSync("tar", ["-czf", "-", "-C", folder, "."]);

describe("a package", () => {
  test("is the same after an archive and a folder, with long and foreign names too", async () => {
    const files = filesOf({ "manifest.json": "{}", empty: "", [`déjà/${"long".repeat(50)}.ts`]: "x".repeat(512) });
    const archive = await packArchive(files);
    const folder = join(tempFolder(), "new");
    valueOf(await writePackageFolder(valueOf(await unpackArchive(archive)), folder));
    const read = valueOf(await readPackageFolder(folder));
    expect(packageHash(read)).toBe(packageHash(files));
    expect(await packArchive(read)).toEqual(archive);
  });

  test("leaves out what is not for publishing", async () => {
    const folder = tempFolder({ "index.ts": "", ".env": "", "a.test.ts": "", "node_modules/a/index.js": "" });
    expect([...valueOf(await readPackageFolder(folder)).keys()]).toEqual(["index.ts"]);
  });

  test("copies what a link within it leads to, and refuses a link that leads out", async () => {
    const folder = tempFolder({ "art/logo.txt": "logo" });
    symlinkSync("art", join(folder, "pictures"));
    expect(valueOf(await unpackArchive(tarOf(folder)))).toEqual(
      filesOf({ "art/logo.txt": "logo", "pictures/logo.txt": "logo" }),
    );
    symlinkSync("../beside", join(folder, "away"));
    expect(failureOf(await unpackArchive(tarOf(folder))).reason).toBe("OUTSIDE_PLUGIN");
    expect(failureOf(await readPackageFolder(folder)).reason).toBe("OUTSIDE_PLUGIN");
  });

  test.each([
    [{ "../beside": "" }, "leads out"],
    [{ "two\nlines": "" }, "line break"],
    [{ a: "", "a/b": "" }, "both a file and a folder"],
    [{ a: "x".repeat(3_000_000) }, "limit of 1 MB"],
  ])("is refused when it is malformed or over a limit (%#)", async (texts, message) => {
    const archive = await packArchive(filesOf(texts));
    expect(failureOf(await unpackArchive(archive, { megabytes: 1, files: 2 })).message).toContain(message);
  });

  test("may unpack to 20 MB and 2,000 files, and no more", async () => {
    const unpacked = async (count: number, sizeBytes: number) => {
      const files = Array.from({ length: count }, (_, at) => [`${at}`, Buffer.alloc(at ? 0 : sizeBytes)] as const);
      return unpackArchive(await packArchive(new Map(files)));
    };
    expect(valueOf(await unpacked(2000, 20 * 2 ** 20)).size).toBe(2000);
    expect(failureOf(await unpacked(2001, 0)).message).toContain("limit of 2,000 files");
    expect(failureOf(await unpacked(1, 20 * 2 ** 20 + 1)).message).toContain("limit of 20 MB");
  });

  test("is refused or is as it was packed, however it is damaged", async () => {
    const files = filesOf({ "manifest.json": "{}", [`${"long".repeat(30)}.ts`]: "export {};" });
    await fc.assert(
      fc.asyncProperty(damaged(await packArchive(files)), async (archive) => {
        const read = await unpackArchive(archive);
        expect(read.isOk() ? read.value : read.error.reason).toEqual(read.isOk() ? files : "INVALID_PACKAGE");
      }),
    );
  });

  test("is refused or keeps to its folder, if it was damaged before it was compressed", async () => {
    const files = filesOf({ "manifest.json": "{}", [`${"long".repeat(30)}.ts`]: "export {};" });
    await fc.assert(
      fc.asyncProperty(damaged(gunzipSync(await packArchive(files))), async (tarball) => {
        const read = await unpackArchive(gzipSync(tarball));
        if (read.isErr()) expect(["INVALID_PACKAGE", "OUTSIDE_PLUGIN"]).toContain(read.error.reason);
        else for (const path of read.value.keys()) expect(join("/plugin", path)).toBe(`/plugin/${path}`);
      }),
    );
  });

  test("is refused if it is no archive", async () => {
    expect(failureOf(await unpackArchive(Buffer.from("<html>"))).reason).toBe("INVALID_PACKAGE");
  });
});
