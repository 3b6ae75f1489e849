import { expect } from "vitest";
import { mockHttp } from "@glowsign/testing/mock-http";
import { it } from "@glowsign/testing/web";

const FEED = '<rss version="2.0"><channel><title>Pier</title><item><title>Tide is in</title></item></channel></rss>';

it("lists what a plugin has fetched, and clears it", async ({ web, sign }) => {
  const feed = await mockHttp(() => ({ body: FEED }));
  sign.edit({ plugins: { news: { feeds: [`${feed.url}/pier.xml`] } } });
  await sign.running("news");
  const page = await web.open(`${sign.url}/cache`);

  await page.getByRole("listitem").filter({ hasText: "Web replies" }).getByRole("button", { name: /entr/ }).click();
  await page.getByText(`GET ${feed.url}/… for`).waitFor();
  await web.illustrate(page, "cache-entries");
  await page.getByRole("button", { name: "Clear all" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Clear" }).click();
  await expect.poll(async () => (await sign.get("/cache")).entries).toEqual([]);
});
