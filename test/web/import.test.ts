import { expect } from "vitest";
import { it } from "@glowsign/testing/web";

const THEIRS = {
  display: { hardware: { rows: 16, cols: 32, chain_length: 1 } },
  "clock-simple": { enabled: true, position_x: 3, position_y: 1 },
  calendar: { enabled: true, calendars: ["primary"] },
  "<b>geochron</b>": { enabled: true },
};

it("shows the plan for LEDMatrix's file, and imports it once the owner agrees", async ({ web, sign }) => {
  sign.edit({ plugins: {} });
  const page = await web.open(`${sign.url}/import`);
  const choose = (text: string) =>
    page
      .locator("input[type=file]")
      .first()
      .setInputFiles({ name: "config.json", mimeType: "application/json", buffer: Buffer.from(text, "utf16le") });

  web.allow(/status of 400/);
  await choose('{ "display": ');
  expect(await page.getByRole("alert").textContent()).toMatch(/config.json, line 1/);

  await choose(JSON.stringify(THEIRS));
  await page.getByRole("button", { name: /No plugin.*<b>geochron/ }).click();
  await page.getByText(/Give "calendar" the iCal address/).waitFor();
  await web.inspect(page, "import");
  expect((await sign.get("/plugins/instances")).instances).toEqual([]);

  await page.getByRole("button", { name: "Import", exact: true }).click();
  await page.getByRole("button", { name: "Replace" }).click();
  await page.getByText(/config\.before-import-/).waitFor();
  await web.illustrate(page, "import-done");
  await sign.running("clock");
});
