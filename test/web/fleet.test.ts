import { expect } from "vitest";
import { HubBench } from "@glowsign/testing/hub-bench";
import { BLUE, fill, GREEN, RED } from "@glowsign/testing/test-plugins";
import { it } from "@glowsign/testing/web";

it("joins a fleet, shows on each page what the hub manages, and leaves", async ({ web, sign }) => {
  const hub = await new HubBench().replica();
  const { token } = await hub.post("/enrolments", { group: "shops" });
  const promo = { plugin: "text", text: "Sale in ${name}", enabled: false };
  await hub.put("/groups/shops/config", {
    config: { display: { hardware: { brightness: 60 } }, plugins: { red: { color: GREEN }, promo } },
  });
  sign.edit({ plugins: { red: fill(RED), blue: fill(BLUE, { enabled: false }) } });
  const page = await web.open(`${sign.url}/fleet`);
  const save = () => page.getByRole("button", { name: "Save", exact: true }).click();
  const visit = (path: string) => page.evaluate(`history.pushState(null, "", "${path}")`);
  await page.getByText("This sign is in no fleet").waitFor();
  await page.getByRole("textbox", { name: "Hub's address" }).fill(`grpc://${hub.grpcAddress}`);
  await page.getByRole("textbox", { name: "Name" }).fill("<b>Hall</b>");
  await save();
  await page.getByText("The sign has no enrolment token").waitFor();
  await web.illustrate(page, "fleet-refused");
  await page.getByLabel("Enrolment token", { exact: true }).fill(token);
  await save();
  await page.getByRole("region", { name: "<b>Hall</b>" }).getByText("In the group shops, revision 1.").waitFor();
  await expect
    .poll(() => page.getByRole("region", { name: "What the hub manages" }).getByRole("listitem").allTextContents())
    .toEqual(["display.hardware.brightness60", `plugins.red.color"${GREEN}"`, "plugins.promoThe whole instance"]);
  await web.inspect(page, "fleet-joined");

  await visit("/playlist");
  const row = (name: string) => page.getByRole("listitem").filter({ has: page.getByRole("link", { name }) });
  await row("red").getByText("Hub, in part").waitFor();
  const mayToggle = (name: string) => page.getByRole("switch", { name: `${name} is on` }).isEnabled();
  expect([await mayToggle("red"), await mayToggle("promo")]).toEqual([true, false]);
  await web.inspect(page, "fleet-playlist");

  await visit("/instances/promo");
  await page.getByText("The sign's hub manages this instance.").waitFor();
  const text = page.getByRole("textbox", { name: "Message" });
  expect([await text.inputValue(), await text.isDisabled()]).toEqual(["Sale in <b>Hall</b>", true]);
  await web.illustrate(page, "fleet-whole-instance");

  // The form shows the hub's colour, and saving another setting leaves the owner's beneath it.
  await visit("/instances/red");
  const color = page.getByRole("group").filter({ hasText: "Set by the hub" }).getByRole("textbox");
  expect([await color.inputValue(), await color.isDisabled()]).toEqual([GREEN, true]);
  await page.getByRole("switch", { name: "Live", exact: true }).check({ force: true });
  await web.inspect(page, "fleet-instance");
  await save();
  await expect.poll(() => sign.get("/plugins/config?plugin_id=red")).toEqual(fill(RED, { live: true }));

  await visit("/fleet");
  await page.getByRole("button", { name: "Leave the fleet" }).click();
  await page.getByRole("button", { name: "Leave", exact: true }).click();
  await page.getByText("This sign is in no fleet").waitFor();
  await sign.panel.shows(RED);
});
