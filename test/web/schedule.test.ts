import { expect } from "vitest";
import { fill, RED } from "@glowsign/testing/test-plugins";
import { it } from "@glowsign/testing/web";

it("sets a day's hours by dragging or typing, and shows them before they are saved", async ({ web, sign }) => {
  const usual = { enabled: true, start_time: "07:00", end_time: "23:00" };
  sign.edit({ plugins: { red: fill(RED) }, schedule: usual });
  await expect.poll(async () => (await sign.get("/config/main")).config.schedule).toEqual(usual);
  const page = await web.open(`${sign.url}/schedule`);
  const day = (name: string) => page.getByRole("button", { name, exact: true });

  const track = page.locator("[data-weekday=saturday]");
  await track.hover();
  const { x, y, width } = (await track.boundingBox())!;
  await page.mouse.move(x + width / 4, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + 8);
  await page.mouse.up();
  await day("Sat: on 06:00 to 12:00").waitFor();

  await day("Mon: on 07:00 to 23:00").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("From").fill("18:00");
  await dialog.getByLabel("Until").fill("02:00");
  await dialog.getByRole("button", { name: "Use dimming" }).click();
  await web.inspect(page, "schedule-day");
  await dialog.getByRole("button", { name: "Done" }).click();
  await page.getByRole("button", { name: /^Tue: dimmed 00:00 to 02:00, on 07:00/ }).waitFor();
  await web.illustrate(page, "schedule-unsaved");

  await day("Save").click();
  await expect
    .poll(async () => (await sign.get("/config/main")).config.schedule.days)
    .toEqual({
      saturday: { start_time: "06:00", end_time: "12:00" },
      monday: { start_time: "18:00", end_time: "02:00" },
    });
});

it("adds and removes a timed request, and says what is wrong with a rule", async ({ web, sign }) => {
  sign.edit({ plugins: { red: fill(RED) } });
  await sign.running("red");
  const page = await web.open(`${sign.url}/schedule`, { as: "operator" });
  const dialog = page.getByRole("dialog");

  await page.getByRole("button", { name: "Add a time" }).click();
  await dialog.getByText("Cron").click();
  web.allow(/status of 400/);
  await dialog.getByLabel("Rule").fill("at teatime");
  await dialog.getByRole("button", { name: "Add" }).click();
  await dialog.getByRole("alert").waitFor();
  await web.illustrate(page, "schedule-bad-rule");
  await dialog.getByLabel("Rule").fill("30 7 29 2 *");
  await dialog.getByRole("button", { name: "Add" }).click();
  await page.getByText(/By the rule 30 7 29 2 \*\. Next on/).waitFor();

  await page.getByRole("button", { name: "Remove red" }).click();
  await dialog.getByRole("button", { name: "Remove" }).click();
  await expect.poll(() => sign.get("/display/timed")).toEqual({ requests: [] });
});
