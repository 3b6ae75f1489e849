import type { Locator } from "playwright-core";
import { describe, expect } from "vitest";
import type { InstanceListReply } from "@glowsign/api";
import { BLUE, fill, GREEN, RED } from "@glowsign/testing/test-plugins";
import type { TestSign } from "@glowsign/testing/test-sign";
import { it, PHONE } from "@glowsign/testing/web";

const THREE = { plugins: { red: fill(RED), green: fill(GREEN), blue: fill(BLUE) } };

async function orderOf(sign: TestSign): Promise<string> {
  const { instances }: InstanceListReply = await sign.get("/plugins/instances");
  return instances.map(({ name }) => name).join(" ");
}

async function middleOf(locator: Locator) {
  const { x, y, width, height } = (await locator.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

describe("the Playlist", () => {
  it("is put in order by mouse, by finger and by keyboard", async ({ web, sign }) => {
    sign.edit(THREE);
    await expect.poll(() => orderOf(sign)).toBe("red green blue");
    const page = await web.open(`${sign.url}/playlist`, { viewport: PHONE, hasTouch: true });
    const handle = (name: string) => page.getByRole("button", { name: `Move ${name}` });
    const said = (words: string) => page.getByText(words).waitFor({ state: "attached" });
    const settles = async (order: string) => {
      await expect.poll(() => orderOf(sign)).toBe(order);
      await expect.poll(() => page.locator("main ol a").allInnerTexts()).toEqual(order.split(" "));
      await handle("red").hover();
    };

    await handle("red").hover();
    await page.mouse.down();
    await said("red is at 1 of 3.");
    const last = await middleOf(handle("blue"));
    await page.mouse.move(last.x, last.y, { steps: 2 });
    await said("red is at 3 of 3.");
    await page.mouse.up();
    await settles("green blue red");

    const devTools = await page.context().newCDPSession(page);
    const [from, to] = [await middleOf(handle("blue")), await middleOf(handle("green"))];
    await devTools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
    await said("blue is at 2 of 3.");
    await devTools.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [to] });
    await said("blue is at 1 of 3.");
    await devTools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await settles("blue green red");

    await handle("red").press("Space");
    await said("red is at 3 of 3.");
    // The keys are listened for from the next task on.
    await page.evaluate("new Promise((resolve) => setTimeout(resolve))");
    await page.keyboard.press("ArrowUp");
    await said("red is at 2 of 3.");
    await page.keyboard.press("Space");
    await settles("blue red green");
  });

  it("switches, times, removes and adds instances, and sets Vegas", async ({ web, sign }) => {
    sign.edit(THREE);
    await expect.poll(() => orderOf(sign)).toBe("red green blue");
    const page = await web.open(`${sign.url}/playlist`);
    const seconds = page.getByLabel("Seconds on screen for red");

    await page.getByRole("switch", { name: "red is on" }).press("Space");
    await seconds.fill("7");
    await seconds.press("Enter");
    await expect
      .poll(() => sign.get("/plugins/config?plugin_id=red"))
      .toMatchObject({ enabled: false, display_duration: 7 });
    web.allow(/status of 400/);
    await seconds.fill("0");
    await seconds.press("Enter");
    await page.getByRole("alert").getByText("display_duration").waitFor();
    await expect.poll(() => seconds.inputValue()).toBe("7");
    await page.getByRole("button", { name: "Dismiss" }).click();

    await page.getByRole("switch", { name: "Vegas" }).press("Space");
    await page.getByRole("slider", { name: "Speed" }).press("ArrowRight");
    await page.getByRole("checkbox", { name: "green" }).press("Space");
    await expect
      .poll(async () => (await sign.get("/config/main")).config.display.vegas_scroll)
      .toEqual({ enabled: true, scroll_speed: 51, excluded_plugins: ["green"] });
    await web.inspect(page, "playlist-vegas");

    await page.getByRole("button", { name: "More for blue" }).click();
    await page.getByRole("menuitem", { name: "Remove" }).click();
    await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
    await expect.poll(() => orderOf(sign)).toBe("red green");

    await sign.call("PUT", "/pages/parcel", { text: "At the door" });
    await page.getByRole("button", { name: "Remove parcel" }).click();
    await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
    await expect.poll(() => sign.get("/pages")).toEqual({ pages: [] });

    web.allow(/status of 409/);
    await page.getByRole("button", { name: "More for green" }).click();
    await page.getByRole("menuitem", { name: "Add another" }).click();
    for (const name of ["red", "pink"]) {
      await page.getByLabel("Name", { exact: true }).fill(name);
      await page.getByRole("button", { name: "Add and set up" }).click();
      await (name === "red" ? page.getByRole("dialog").getByRole("alert").waitFor() : page.waitForURL(/pink$/));
    }
    expect(await sign.get("/plugins/config?plugin_id=pink")).toEqual({ plugin: "fill" });
  });
});
