import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { packagePath } from "@glowsign/files";
import { inFolder, lamp, versionOf } from "@glowsign/testing/installs";
import { tempFolder, writeFiles } from "@glowsign/testing/temp-folder";
import { BLUE, fill, GREEN, RED } from "@glowsign/testing/test-plugins";
import { it } from "@glowsign/testing/web";
import { webSite } from "@glowsign/testing/web-site";

const MARKUP = '<img src="x" onerror="console.error(1)"> A lamp';

it("installs a plugin from a registry, plays it, updates it and removes it", async ({ web, sign }) => {
  const [site, author] = [await webSite(), tempFolder()];
  const release = async (version: string, color: string, network: string[]) => {
    const manifest = { name: "Lamp", description: MARKUP, permissions: { network } };
    const preview = readFileSync(packagePath("plugins", "text", "preview.png"));
    writeFiles(author, inFolder("lamp", { ...lamp(version, color, { manifest }), "preview.png": preview }));
    expect((await sign.cli("plugin", "registry", "make", author, "--out", site.folder)).code).toBe(0);
  };
  await release("1.0.0", GREEN, ["api.example.org"]);
  sign.edit({ plugins: {} });
  const page = await web.open(`${sign.url}/store?tab=registries`);
  const dialog = page.getByRole("dialog");
  const press = (name: string, within = page.locator("body")) =>
    within.getByRole("button", { name, exact: true }).click();
  const turnTo = (name: string) => page.getByRole("tab", { name }).click();

  await web.illustrate(page, "store-no-registries");
  await press("Add a registry");
  await dialog.getByLabel("Address").fill(`${site.url}/plugins.json`);
  await press("Add", dialog);
  await page.getByText("It lists 1 plugin.").waitFor();

  await turnTo("Browse");
  await press("Lamp");
  await dialog.getByText(MARKUP).waitFor();
  await dialog.getByText("api.example.org").waitFor();
  await expect
    .poll(() => dialog.locator("img").evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(0);
  await web.inspect(page, "store-offer");
  await press("Install", dialog);
  await press("Add to playlist");
  await sign.panel.shows(GREEN);
  await page.waitForURL(/instances\/lamp$/);

  await release("1.1.0", BLUE, ["api.example.org", "more.example.org"]);
  await page.getByRole("link", { name: "Store" }).click();
  await turnTo("Installed");
  await press("Check for updates");
  await press("Update to 1.1.0");
  await page.getByText("more.example.org").waitFor();
  await web.illustrate(page, "store-consent");
  await press("Allow");
  await sign.panel.shows(BLUE);

  await press("More for lamp");
  await page.getByRole("menuitem", { name: "Remove with its settings" }).click();
  await press("Remove", dialog);
  await expect.poll(() => versionOf(sign)).toBeUndefined();

  await turnTo("Registries");
  await press(`Remove ${new URL(site.url).host}`);
  await press("Remove", dialog);
  await page.getByText("No registries").waitFor();
});

it("says why a plugin from a link could not be installed, and plays on", async ({ web, sign }) => {
  const site = await webSite();
  const { repo_url } = await site.publish(lamp("1.0.0", GREEN, { top: 'throw new Error("The bulb is missing");' }));
  sign.edit({ plugins: { red: fill(RED) } });
  const page = await web.open(`${sign.url}/store?tab=history`);

  await page.getByRole("button", { name: "From a link or file" }).click();
  await page.getByLabel("Address").fill(repo_url);
  await page.getByRole("dialog").getByRole("button", { name: "Install" }).click();
  await page.getByRole("alert").getByText("The bulb is missing").first().waitFor();
  await web.illustrate(page, "store-failed");
  await sign.panel.shows(RED);
});
