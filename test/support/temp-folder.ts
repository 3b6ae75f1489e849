import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { cleanUp } from "./lifetime.js";

/** By path. Anything but text or bytes is written as JSON. */
export type Files = Readonly<Record<string, unknown>>;

export function writeFiles(folder: string, files: Files): string {
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

/** A folder that is removed when the test ends. */
export function tempFolder(files: Files = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "glowsign-test-"));
  cleanUp(() => {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });
  return writeFiles(folder, files);
}
