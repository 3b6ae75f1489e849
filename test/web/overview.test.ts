import type { Page } from "playwright-core";
import { describe, expect } from "vitest";
import { BLUE, fill, GREEN, RED } from "@glowsign/testing/test-plugins";
import { it, ledColor, PHONE, press } from "@glowsign/testing/web";

const LONG = { display_duration: 3600 };

async function setHidden(page: Page, hidden: boolean): Promise<void> {
  await page.evaluate(`
    Object.defineProperty(document, "visibilityState", { value: "${hidden ? "hidden" : "visible"}", configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  `);
}

describe("the Overview", () => {
  it("shows a viewer the sign and its troubles, as text, and only while the tab is seen", async ({ web, sign }) => {
    const markup = "<img src=x>";
    sign.edit({ plugins: { flag: LONG, odd: fill(RED, { [markup]: 1, display_duration: markup }) } });
    const page = await web.open(sign.url, { as: "viewer", viewport: PHONE });
    await expect.poll(() => ledColor(page, 24, 3)).toBe(GREEN);
    expect([await ledColor(page, 4, 4), await ledColor(page, 24, 12)]).toEqual([RED, BLUE]);
    expect(await ledColor(page, 3.5, 3.5), "between the LEDs").toBe("#000000");
    await page.getByRole("heading", { name: "flag" }).waitFor();
    const troubles = page.getByRole("region", { name: "Needs attention" });
    await troubles.getByText(markup).first().waitFor();
    expect(await troubles.locator("strong").allInnerTexts(), "one for each subject").toEqual(["odd"]);
    expect(await page.locator("main").locator("button, input, a").count(), "controls").toBe(0);
    await web.illustrate(page, "overview-viewer");

    const ended = ["/frames", "/events"].map((route) =>
      page.waitForEvent("requestfailed", (request) => request.url().includes(route)),
    );
    await setHidden(page, true);
    await Promise.all(ended);
    sign.edit({ plugins: { blue: fill(BLUE) } });
    await sign.panel.shows(BLUE);
    expect(await ledColor(page, 4, 4)).toBe(RED);
    await setHidden(page, false);
    await expect.poll(() => ledColor(page, 4, 4)).toBe(BLUE);
    await page.getByRole("heading", { name: "blue" }).waitFor();
    await page.getByText("All is well").waitFor();
  });

  it("lets an operator pin, clear, notify, dim and switch off", async ({ web, sign }) => {
    sign.edit({ plugins: { red: fill(RED, LONG), green: fill(GREEN, { enabled: false }) } });
    const page = await web.open(sign.url, { as: "operator" });
    const banner = page.getByRole("region", { name: "On demand" });

    await page.getByRole("button", { name: "Pin green" }).click();
    await sign.panel.shows(GREEN);
    await banner.getByText("green is pinned").waitFor();
    await page.getByLabel("How long").selectOption("For an hour");
    await page.getByRole("button", { name: "Show green" }).click();
    await banner.getByText(/for another (1:00|59):/).waitFor();
    await page.getByLabel("Message", { exact: true }).fill("Tea");
    await page.getByLabel("Keep until dismissed").check();
    await page.getByRole("button", { name: "Send" }).click();
    await page.getByText("Waiting, from operator").waitFor();
    await web.inspect(page, "overview-operator");

    await banner.getByRole("button", { name: "Clear" }).click();
    await page.getByText("On the sign, from operator").waitFor();
    await page.getByRole("button", { name: "Dismiss Tea" }).click();
    await sign.panel.shows(RED);
    await sign.post("/display/show", { mode: "green", pinned: true });
    await banner.waitFor();
    await press(page, "Skip");
    await banner.waitFor({ state: "detached" });
    await sign.panel.shows(RED);

    for (let step = 0; step < 2; step++) await page.getByRole("slider", { name: "Brightness" }).press("ArrowLeft");
    await sign.panel.shows("#fa0000");
    await page.getByRole("switch", { name: "Power" }).press("Space");
    await sign.panel.shows("#000000");
    await page.getByText("The sign is switched off.").waitFor();
    await sign.post("/display/controls", { power: true });
    await page.getByRole("switch", { name: "Power", checked: true }).waitFor({ state: "attached" });
  });
});
