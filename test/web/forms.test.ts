import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { writeFiles } from "@glowsign/testing/temp-folder";
import { BLUE, fill, GREEN, RED, testPlugin } from "@glowsign/testing/test-plugins";
import type { TestSign } from "@glowsign/testing/test-sign";
import { goTo, it, ledColor, press } from "@glowsign/testing/web";

const fileOf = (sign: TestSign) => JSON.parse(readFileSync(join(sign.dataDir, "config.json"), "utf8"));
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });

async function save(page: Page): Promise<void> {
  await button(page, "Save").click();
  await page.getByRole("region", { name: "Unsaved changes" }).waitFor({ state: "detached" });
}

async function choose(page: Page, action: string): Promise<void> {
  await button(page, "More actions").click();
  await page.getByRole("menuitem", { name: action }).click();
}

it("previews a setting, shows it on the panel once it is saved, and settles a conflict", async ({ web, sign }) => {
  sign.edit({ plugins: { lamp: fill(RED) } });
  await sign.panel.shows(RED);
  const page = await web.open(`${sign.url}/instances/lamp`);
  await expect.poll(() => ledColor(page, 4, 4)).toBe(RED);

  await field(page, "Color").fill(GREEN);
  await expect.poll(() => ledColor(page, 4, 4)).toBe(GREEN);
  expect(sign.panel.latest?.color).toBe(RED);
  await page.getByRole("link", { name: "Overview" }).first().click();
  await page.getByRole("dialog", { name: "Leave without saving?" }).getByRole("button", { name: "Cancel" }).click();
  await save(page);
  await sign.panel.shows(GREEN);
  expect(fileOf(sign).plugins.lamp).toEqual({ plugin: "fill", color: GREEN });

  web.allow(/status of 409/);
  await field(page, "Color").fill(BLUE);
  await field(page, "Time on screen").fill("7");
  await sign.post("/plugins/config", { plugin_id: "lamp", config: { color: "white", update_interval: 9 } });
  await button(page, "Save").click();
  const conflict = page.getByRole("dialog", { name: "Changed somewhere else" });
  await conflict.waitFor();
  expect(await conflict.getByRole("cell").allInnerTexts()).toEqual(["Color", "white", BLUE]);
  await web.inspect(page, "instance-conflict");
  await button(page, "Save mine").click();
  await sign.panel.shows(BLUE);
  expect(fileOf(sign).plugins.lamp).toEqual({ plugin: "fill", color: BLUE, display_duration: 7, update_interval: 9 });
});

it("keeps, replaces and clears a secret, and lets nothing in a schema act", async ({ web, sign }) => {
  const settings = {
    token: { type: "string", "x-secret": true },
    code: { type: "string", pattern: "^(a+)+$", description: '<img src="x"> [link](https://example.org)' },
    zip: { type: "string" },
  };
  const definition = `{
    render: ({ config }) => sdk.rect({ color: { first: "${GREEN}", second: "${BLUE}" }[config.token] ?? "${RED}" }),
    validate: ({ config }) => (config.zip === "0" ? [{ field: "zip", message: "No such place" }] : []),
  }`;
  writeFiles(sign.pluginPath, testPlugin("vault", definition, { settings }));
  sign.edit({ plugins: { vault: { token: "first" } } });
  await sign.panel.shows(GREEN);
  const page = await web.open(`${sign.url}/instances/vault`);
  const [token, code, zip] = [field(page, "Token"), field(page, "Code"), field(page, "Zip")];
  expect(await token.getAttribute("placeholder")).toMatch(/^Set/);
  expect(await page.locator("form :is(img, a)").count()).toBe(0);
  const [exported] = await Promise.all([page.waitForEvent("download"), choose(page, "Export saved settings")]);
  expect(JSON.parse(readFileSync(await exported.path(), "utf8")).config).toEqual({ token: "<secret>" });

  await code.fill(`${"a".repeat(50)}!`);
  await page.waitForEvent("worker");
  await code.fill("b");
  await page.getByText("not in the expected form").waitFor();
  await button(page, "Save").click();
  await code.and(page.locator(":focus")).fill("");
  await zip.fill("0");
  await page.getByText("No such place.", { exact: true }).waitFor();

  await zip.fill("01234");
  await token.fill("typed and taken back");
  await token.fill("");
  await save(page);
  expect(fileOf(sign).plugins.vault.zip).toBe("01234");
  await expect.poll(() => ledColor(page, 4, 4)).toBe(GREEN);

  await token.fill("second");
  await save(page);
  await sign.panel.shows(BLUE);
  expect([await token.inputValue(), JSON.stringify(fileOf(sign))].join()).not.toContain("second");

  await button(page, "Clear Token").click();
  await save(page);
  await sign.panel.shows(RED);
  expect(await token.getAttribute("placeholder")).toBe("Not set");
});

it("uploads a picture, keeps it in a preset through a reset, and deletes it", async ({ web, sign }) => {
  sign.edit({ plugins: { image: {} } });
  await sign.running("image");
  const page = await web.open(`${sign.url}/instances/image`);
  const dialog = page.getByRole("dialog");
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="32" height="16" onload="console.error(1)"><rect width="32" height="16" fill="${BLUE}"/></svg>`;

  await button(page, "Add to Uploaded pictures").click();
  await page
    .locator("form input[type=file]")
    .setInputFiles({ name: "sea.svg", mimeType: "image/svg+xml", buffer: Buffer.from(svg) });
  await expect.poll(() => ledColor(page, 4, 4)).toBe(BLUE);
  await choose(page, "Presets");
  await dialog.getByRole("textbox").fill("Sea");
  await press(dialog, "Keep");
  await press(dialog, "Apply Sea");
  await press(dialog, "Apply");
  await sign.panel.shows(BLUE);
  await choose(page, "Reset to defaults");
  await press(dialog, "Reset");
  await expect.poll(() => fileOf(sign).plugins.image).toEqual({});
  expect((await sign.get("/plugins/presets?plugin_id=image")).presets).toMatchObject([{ name: "Sea" }]);

  await goTo(page, "/pictures");
  await button(page, "Delete sea.svg").waitFor();
  await web.illustrate(page, "pictures-some");
  await press(page, "Delete sea.svg");
  await press(dialog, "Delete");
  await page.getByText("No pictures yet").waitFor();
});

it("finds a mistake in the config file by its line, and restores an older version", async ({ web, sign }) => {
  sign.edit({ plugins: { lamp: fill(BLUE) } });
  await sign.panel.shows(BLUE);
  const page = await web.open(`${sign.url}/config`);
  const editor = field(page, "config.json");
  const text = await editor.inputValue();

  await editor.fill('{\n  "plugins": {},\n  "timezone": "Mars/Olympus"\n}');
  await page.getByRole("button", { name: /Line 3: timezone must be/ }).waitFor();
  expect(await button(page, "Save").isDisabled()).toBe(true);
  await web.inspect(page, "config-mistake");
  await editor.fill(text.replace(BLUE, GREEN));
  await save(page);
  await sign.panel.shows(GREEN);

  await page.getByRole("tab", { name: "History" }).click();
  await page.getByRole("listitem").nth(1).getByRole("button").click();
  await page.getByText("If restored").click();
  await page.locator("[data-change=added]", { hasText: BLUE }).waitFor();
  await web.inspect(page, "config-history");
  await button(page, "Restore").click();
  await page.getByRole("dialog").getByRole("button", { name: "Restore" }).click();
  await sign.panel.shows(BLUE);
});

it("saves only the sign's settings that were changed, and shows a refusal at its field", async ({ web, sign }) => {
  sign.edit({ plugins: {} });
  const before = fileOf(sign);
  const page = await web.open(`${sign.url}/general`);
  web.allow(/status of 400/);
  await field(page, "Time zone").fill("Tokyo");
  await button(page, "Save").click();
  await page.locator("form").getByText('Did you mean "Asia/Tokyo"?').waitFor();
  await page.getByRole("combobox", { name: "Town" }).fill("kyoto");
  await page.getByRole("option", { name: "Kyoto, Japan", exact: true }).click();
  await save(page);
  const location = { latitude: expect.closeTo(35, 0), longitude: expect.closeTo(135.7, 0) };
  expect(fileOf(sign)).toEqual({ ...before, timezone: "Asia/Tokyo", location });

  sign.edit('{ "plugins": {},, }');
  await page.getByRole("alert").getByText("No setting can be saved").waitFor();
  await web.illustrate(page, "general-broken-file");
  await page.getByRole("link", { name: "Mend it" }).click();
  await field(page, "config.json").fill(JSON.stringify(before));
  await save(page);
  expect(fileOf(sign)).toEqual(before);
});

it("offers once the choices that have one name, and shows any of them as chosen", async ({ web, sign }) => {
  sign.edit({ plugins: { clock: { format: 24 } } });
  await sign.running("clock");
  const page = await web.open(`${sign.url}/instances/clock`);
  const hours = page.getByRole("radiogroup", { name: "Hours" });
  await expect.poll(() => hours.locator("label").allInnerTexts()).toEqual(["Auto", "12 hours", "24 hours"]);
  expect(await hours.getByRole("radio", { name: "24 hours" }).isChecked()).toBe(true);
});
