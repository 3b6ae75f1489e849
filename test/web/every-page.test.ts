import { expect } from "vitest";
import { fill, RED } from "@glowsign/testing/test-plugins";
import { it } from "@glowsign/testing/web";

it("shows every page of the navigation with no violation of accessibility and no error", async ({ web, sign }) => {
  sign.edit({ plugins: { red: fill(RED) } });
  await sign.running("red");
  const page = await web.open(sign.url);
  const links = page.getByRole("navigation", { name: "Pages", exact: true }).getByRole("link");
  await links.filter({ hasText: /^red$/ }).waitFor();

  for (const link of await links.all()) {
    const label = await link.innerText();
    await link.click();
    await link.and(page.locator("[aria-current=page]")).waitFor();
    await web.inspect(page, `page-${label.toLowerCase().replaceAll(" ", "-")}`);
    expect(await page.title(), label).not.toMatch(/could not be shown|Not allowed/);
  }
}, 240_000);
