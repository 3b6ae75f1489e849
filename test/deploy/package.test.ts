import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { packagePath } from "@glowsign/files";
import { textOf } from "./deploy-files.js";

it("packs what a sign and a plugin's author need, and no tests", () => {
  const listing = execFileSync("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], {
    cwd: packagePath(),
    encoding: "utf8",
  });
  const [{ files }] = Object.values<{ files: { path: string }[] }>(JSON.parse(listing)) as [
    { files: { path: string }[] },
  ];
  const paths = files.map(({ path }) => path);
  const exported =
    JSON.stringify(JSON.parse(textOf("package.json")).exports ?? {}).match(/(?<=":"\.\/)[^"*]+(?=")/g) ?? [];
  expect(paths).toEqual(
    expect.arrayContaining([
      "bin/glowsign.js",
      "dist/cli.js",
      "dist/web/index.html",
      "assets/fonts/unifont.glyphs",
      "plugins/clock/manifest.json",
      "libs/sdk/src/index.ts",
      "libs/client/src/generated/glowsign/v1/sign_pb.d.ts",
      "proto/glowsign/v1/sign.proto",
      "driver/package-lock.json",
      "deploy/systemd/glowsign.service",
      ...exported,
    ]),
  );
  expect(paths.filter((path) => /\.test[.-]|fixtures\/|node_modules\/|^(apps|test|data)\//.test(path))).toEqual([]);
});
