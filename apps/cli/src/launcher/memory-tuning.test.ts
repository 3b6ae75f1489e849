import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "@glowsign/files";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { MALLOC_VARIABLES, NODE_FLAGS } from "./memory-tuning.js";

test("the image starts a service as the launcher does", () => {
  const folder = tempFolder({ node: '#!/bin/sh\necho "$@"\nenv | grep ^MALLOC_ | sort\n' });
  chmodSync(join(folder, "node"), 0o755);
  const printed = execFileSync("sh", [packagePath("deploy", "image", "glowsign"), "serve", "store"], {
    env: { PATH: `${folder}:${process.env.PATH}`, TZ: "UTC" },
    encoding: "utf8",
  });
  expect(printed.trim().split("\n")).toEqual([
    `${NODE_FLAGS.join(" ")} /opt/glowsign/bin/glowsign.js serve store`,
    ...Object.entries(MALLOC_VARIABLES).map((entry) => entry.join("=")),
  ]);
});
