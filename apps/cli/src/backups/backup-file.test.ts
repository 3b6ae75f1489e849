import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, it } from "vitest";
import { err, ok, status } from "@glowsign/status";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { saverTo } from "./backup-file.js";

const PIECE = ok(Buffer.from("new"));

it("keeps an earlier backup when the new one breaks off", async () => {
  const folder = tempFolder({ backup: "old" });
  const pieces = Readable.from([PIECE, err(status("UNAVAILABLE", "SIGN_UNREACHABLE", "It is gone."))]);
  expect(failureOf(await saverTo(join(folder, "backup"))(pieces)).message).toBe("It is gone.");
  expect([readdirSync(folder), readFileSync(join(folder, "backup"), "utf8")]).toEqual([["backup"], "old"]);
});

it("writes into a pipe, and leaves it a pipe", async () => {
  const pipe = join(tempFolder(), "pipe");
  execFileSync("mkfifo", [pipe]);
  const [saved, read] = await Promise.all([saverTo(pipe)(Readable.from([PIECE])), readFile(pipe, "utf8")]);
  expect([valueOf(saved), read, statSync(pipe).isFIFO()]).toEqual([3, "new", true]);
});

it("says that a folder is no file", async () => {
  expect(failureOf(await saverTo(tempFolder())(Readable.from([PIECE]))).message).toContain("is a folder");
});
