import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** PSS splits a shared page among its users, so a sign that ran the benchmark's own Node would look smaller than it is. */
export default function setUp(): () => void {
  const folder = mkdtempSync(join(tmpdir(), "glowsign-node-"));
  const copy = join(folder, "node");
  copyFileSync(process.env.GLOWSIGN_TEST_NODE ?? process.execPath, copy);
  process.env.GLOWSIGN_TEST_NODE = copy;
  return () => rmSync(folder, { recursive: true });
}
