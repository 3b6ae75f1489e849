import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { BLUE, fill, RED } from "@glowsign/testing/test-plugins";
import { it, ledColor } from "@glowsign/testing/web";

const SLASH =
  "STARTFONT 2.1|FONTBOUNDINGBOX 2 2 0 0|CHARS 1|STARTCHAR A|ENCODING 65|DWIDTH 3 0|BBX 2 2 0 0|BITMAP|80|40|ENDCHAR|ENDFONT";

function choose(page: Page, name: string, buffer: Buffer): Promise<void> {
  return page.locator("input[type=file]").setInputFiles({ name, mimeType: "application/octet-stream", buffer });
}

it("downloads a backup, refuses half of it, and restores the whole", async ({ web, sign }) => {
  sign.edit({ plugins: { blue: fill(BLUE) } });
  await sign.running("blue");
  const page = await web.open(`${sign.url}/backup`);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Download a backup" }).click(),
  ]);
  const [name, backup] = [download.suggestedFilename(), readFileSync(await download.path())];
  sign.edit({ plugins: { red: fill(RED) } });
  await sign.running("red");

  web.allow(/status of 400/);
  await choose(page, name, backup.subarray(0, -20));
  await page.getByRole("alert").getByText("damaged or incomplete").waitFor();
  await web.illustrate(page, "backup-refused");

  await choose(page, name, backup);
  await page.getByRole("row", { name: "Instances blue" }).waitFor();
  await web.inspect(page, "backup-checked");
  await page.getByRole("button", { name: "Restore this backup" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Restore" }).click();
  await page.getByText("The backup is restored.").waitFor();
  await page.getByRole("link", { name: "Overview" }).first().click();
  await expect.poll(() => ledColor(page, 1, 1)).toBe(BLUE);
});

it("adds, previews and deletes a font", async ({ web, sign }) => {
  const page = await web.open(`${sign.url}/fonts`);
  web.allow(/status of 400/);
  await choose(page, "page.ttf", Buffer.from("<html></html>"));
  await page.getByRole("alert").getByText("page.ttf was not added").waitFor();
  await web.illustrate(page, "fonts-refused");

  web.allow(/status of 413/);
  await page.route(/fonts\/upload/, (route) => route.fulfill({ status: 413, body: "<h1>nginx</h1>" }), { times: 1 });
  await choose(page, "large.ttf", Buffer.from("large"));
  await page.getByText("A proxy in front of the sign refused the request, with status 413.").waitFor();

  await choose(page, "slash.bdf", Buffer.from(SLASH.replaceAll("|", "\n")));
  await page.getByLabel("Text to preview").fill("AA");
  await expect.poll(() => page.evaluate(`document.querySelector("img[alt='“AA” in slash']")?.naturalWidth`)).toBe(6);
  await web.illustrate(page, "fonts-own");
  await page.getByRole("button", { name: "Delete slash" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await page.getByText("None yet").waitFor();
});

it("shows the log's lines as they come, and filters them", async ({ web, sign }) => {
  const page = await web.open(`${sign.url}/logs`);
  const lines = page.getByRole("list", { name: "Lines" }).getByRole("listitem");
  await lines.first().waitFor();
  sign.edit({ plugins: { unheard: { plugin: "flagg" } } });
  await lines.filter({ hasText: '"flagg"' }).waitFor();
  await web.illustrate(page, "logs-warning");

  await page.getByLabel("From").selectOption("unheard");
  await expect.poll(() => lines.count()).toBe(1);
  await page.getByLabel("Search").fill("nothing says this");
  await page.getByText("No lines match").waitFor();
  await web.illustrate(page, "logs-empty");
});
