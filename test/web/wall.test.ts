import { expect } from "vitest";
import { freePort } from "@glowsign/testing/glowsign-process";
import { fill, GREEN, RED } from "@glowsign/testing/test-plugins";
import { TestSign } from "@glowsign/testing/test-sign";
import { it, ledColor } from "@glowsign/testing/web";

it("sets a wall up from each sign's page, shows it whole, and numbers its panels", async ({ web, sign }) => {
  const port = await freePort();
  sign.edit({ sync: { port, listen_address: "127.0.0.1", name: "Hall" }, plugins: { red: fill(RED) } });
  const door = await TestSign.start({ plugins: { green: fill(GREEN) } }, { width: 64 });
  const page = await web.open(`${sign.url}/wall`);
  await page.getByText("This sign is in no wall").waitFor();
  await web.illustrate(page, "wall-none");

  await page.getByRole("radiogroup", { name: "Role" }).getByText("Leader").click();
  await page.getByRole("button", { name: "Make a key" }).click();
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await page.getByText("Waiting for followers").waitFor();
  const key = await page.locator("[role=status] code").innerText();
  expect(key).toMatch(/^[\da-f]{32}$/);

  const doors = await web.open(`${door.url}/wall`);
  const save = () => doors.getByRole("button", { name: "Save", exact: true }).click();
  await doors.getByRole("radiogroup", { name: "Role" }).getByText("Follower").click();
  await doors.getByRole("textbox", { name: "Name" }).fill("<b>Door</b>");
  await doors.getByRole("radiogroup", { name: "Side" }).getByText("Right").click();
  await doors.getByRole("textbox", { name: "Leader's address" }).fill(`127.0.0.1:${port}`);
  await save();
  await doors.getByText("A wall needs sync.key.").waitFor();
  await web.illustrate(doors, "wall-no-key");
  await doors.getByLabel("Key", { exact: true }).fill(key);
  await save();
  await doors.getByText("Following", { exact: true }).waitFor();
  await door.panel.shows(RED);
  await doors.close();

  const signs = page.getByRole("region", { name: "Signs" });
  await expect
    .poll(() => signs.getByRole("listitem").allTextContents())
    .toEqual([
      "LeaderHallThis sign · 32 × 16Connected",
      expect.stringMatching(/^Right 1<b>Door<\/b>127.0.0.1 · 64 × 16 · round trip [\d.]+ ms · clock .+Connected$/),
    ]);
  await signs.getByText("96 × 16 LEDs in all.").waitFor();
  await page.getByText(key).waitFor();

  const ends = () => Promise.all([0, 95].map((x) => ledColor(page, x, 0, "main canvas", 96)));
  await expect.poll(ends).toEqual([RED, RED]);
  await page.getByRole("button", { name: "Show numbers" }).click();
  await Promise.all([
    sign.panel.shows((frame) => frame.pixel(0, 0) === "#ffb020"),
    door.panel.shows((frame) => frame.pixel(0, 0) === "#40e070"),
  ]);
  await sign.post("/sync/identify", { duration: 600 });
  await expect.poll(async () => (await ends())[1]).toBe(GREEN);
  await web.inspect(page, "wall-leading");
  await sign.post("/notify/dismiss");

  await door.post("/config/main", { config: { display: { hardware: { rows: 32 } } } });
  await signs.getByText("its height is 32 pixels, and the leader's is 16").waitFor();
  await web.illustrate(page, "wall-incompatible");

  sign.edit({ plugins: {} });
  await page.getByText("On its own").waitFor();
}, 240_000);
