import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { packagePath } from "@glowsign/files";
import { fill, RED } from "@glowsign/testing/test-plugins";
import { goTo, it } from "@glowsign/testing/web";

// Read as text, since the list is a browser's code. A parameter in a path names an instance.
const ROUTES = readFileSync(packagePath("apps", "web", "src", "sign", "routes.ts"), "utf8");
const PATHS = [...ROUTES.matchAll(/path: "([^"]+)"/g)].map(([, path]) =>
  path!.replace(/:\w+/, "red").replace(/\/(:\w+|\*)\?$/, ""),
);

it("shows every page in the list of routes with no violation of accessibility and no error", async ({ web, sign }) => {
  expect(PATHS).toContain("/playlist");
  sign.edit({ plugins: { red: fill(RED) } });
  await sign.running("red");
  const page = await web.open(`${sign.url}/no/such/page`);
  await web.illustrate(page, "page-not-found");

  await page.getByRole("heading", { name: "Not found" }).waitFor();

  for (const path of PATHS) {
    await goTo(page, path);
    await web.inspect(page, `page${path === "/" ? "-overview" : path.replaceAll("/", "-")}`);
    expect(await page.title(), path).not.toMatch(/could not be shown|Not allowed|Not found/);
  }
  // Leaving the set-up takes its test pattern off the sign.
  await goTo(page, "/");
  await sign.panel.shows(RED);
}, 240_000);
