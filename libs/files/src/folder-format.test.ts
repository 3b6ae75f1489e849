import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { checkFolderFormat, FOLDER_FORMAT_VERSION, markFolderFormat } from "./index.js";

const markIn = (folder: string) => JSON.parse(readFileSync(join(folder, "format.json"), "utf8"));

test.each(["", "null", '{ "format_ver', '{ "format_version": "x" }'])("the mark %j is written again", async (text) => {
  const folder = tempFolder({ "format.json": text });
  valueOf(checkFolderFormat(folder));
  valueOf(await markFolderFormat(folder));
  expect(markIn(folder)).toEqual({ format_version: FOLDER_FORMAT_VERSION });
});

test("a newer mark is refused, and never lowered", async () => {
  const newer = { format_version: FOLDER_FORMAT_VERSION + 1 };
  const folder = tempFolder({ "format.json": newer });
  expect(failureOf(checkFolderFormat(folder)).reason).toBe("DATA_FOLDER_TOO_NEW");
  valueOf(await markFolderFormat(folder));
  expect(markIn(folder)).toEqual(newer);
});
