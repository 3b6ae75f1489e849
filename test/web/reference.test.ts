import { execFileSync } from "node:child_process";
import { expect } from "vitest";
import { TEST_TOKEN } from "@glowsign/testing/test-sign";
import { it } from "@glowsign/testing/web";

it("finds a route, tells what it takes, and gives a command that works", async ({ web, sign }) => {
  const page = await web.open(`${sign.url}/reference`);
  await page.getByRole("heading", { name: "Installing plugins" }).waitFor();
  const search = page.getByRole("searchbox");

  await search.fill("post NOTIFICATION show");
  await page.getByRole("button", { name: /^POST \/notify Show/ }).click();
  const details = page.getByRole("region", { name: /^POST \/notify Show/ });
  await details.getByText("Stays until it is dismissed.").waitFor();
  expect(await details.getByRole("listitem").first().textContent()).toMatch(/^text string or number required/);
  await search.fill("notif");
  await web.inspect(page, "reference");

  const command = await details.locator("pre").textContent();
  execFileSync("sh", ["-c", command!], { env: { PATH: process.env.PATH, GLOWSIGN_TOKEN: TEST_TOKEN }, stdio: "pipe" });
  expect((await sign.get("/display/history")).entries).toContainEqual(expect.objectContaining({ subject: "TEXT" }));

  await search.fill("teapot");
  await page.getByText("No route matches").waitFor();
});
