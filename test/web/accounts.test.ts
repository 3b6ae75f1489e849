import { expect } from "vitest";
import { callApi, TestSign } from "@glowsign/testing/test-sign";
import { fill, GREEN, RED } from "@glowsign/testing/test-plugins";
import { it } from "@glowsign/testing/web";

// A sign of its own, since the last admin's account cannot be removed again.
it("adds people, changes their roles, and makes and revokes a token that is held to a mode", async ({ web }) => {
  const sign = await TestSign.start({ plugins: { red: fill(RED), green: fill(GREEN) } });
  await sign.running("red", "green");
  const page = await web.open(`${sign.url}/accounts`);
  const dialog = page.getByRole("dialog");

  for (const [name, role] of Object.entries({ owner: "Admin", counter: "Operator" })) {
    await page.getByRole("button", { name: "Add a person" }).click();
    await dialog.getByLabel("Name").fill(name);
    await dialog.getByLabel("Password", { exact: true }).fill("a long enough password");
    await dialog.getByRole("radio", { name: role }).check();
    await dialog.getByRole("button", { name: "Add" }).click();
    await dialog.waitFor({ state: "detached" });
  }
  await page.getByLabel("Role of counter").selectOption("viewer");
  await expect
    .poll(async () => (await sign.get("/auth/accounts")).accounts)
    .toContainEqual(expect.objectContaining({ name: "counter", role: "viewer" }));

  await page.getByRole("button", { name: "New token" }).click();
  await dialog.getByLabel("Name").fill("doorbell");
  await dialog.getByLabel("Only these modes").fill("green");
  await page.keyboard.press("Enter");
  await dialog.getByRole("button", { name: "Make token" }).press("Enter");
  const token = await dialog.getByLabel("Token", { exact: true }).inputValue();
  await dialog.getByRole("button", { name: "Done" }).click();
  await page.getByText("Shows only green").waitFor();
  await web.inspect(page, "accounts-some");
  const show = async (mode: string) =>
    (await callApi(sign.url, "POST", "/display/show", { mode }, { authorization: `Bearer ${token}` })).status;
  expect([await show("red"), await show("green")]).toEqual([403, 200]);

  await page.getByRole("button", { name: "Revoke doorbell" }).click();
  await dialog.getByRole("button", { name: "Revoke" }).click();
  await expect.poll(() => show("green")).toBe(401);
});
