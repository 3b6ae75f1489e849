import { once } from "node:events";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { describe, expect, onTestFinished } from "vitest";
import { fill, RED } from "@glowsign/testing/test-plugins";
import { TEST_TOKEN, TestSign } from "@glowsign/testing/test-sign";
import { it, ledColor, PHONE } from "@glowsign/testing/web";

const PASSWORD = "a long enough one";

/** A reverse proxy that serves the sign under /hall, as docs/sign-in.md sets one up. */
async function proxyTo(target: string) {
  const server = createServer((incoming, outgoing) => {
    if (!incoming.url!.startsWith("/hall/")) return void outgoing.writeHead(404).end();
    const headers = { ...incoming.headers, "x-forwarded-prefix": "/hall" };
    const onward = request(target + incoming.url!.slice("/hall".length), { method: incoming.method, headers });
    onward.on("response", (reply) => reply.pipe(outgoing.writeHead(reply.statusCode!, reply.headers)));
    onward.on("error", () => outgoing.destroy());
    outgoing.on("close", () => onward.destroy());
    incoming.pipe(onward);
  });
  const listen = (port: number) => once(server.listen(port, "127.0.0.1"), "listening");
  const cut = () => server.close().closeAllConnections();
  await listen(0);
  onTestFinished(cut);
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}/hall`, cut, mend: () => listen(port) };
}

describe("the first run", () => {
  it("goes from a code on the sign to a playing rotation, behind a proxy's path", async ({ web }) => {
    const sign = await TestSign.start(
      { timezone: undefined, plugins: { red: fill(RED) } },
      { variables: { GLOWSIGN_TOKEN: undefined }, flags: ["--trust-proxy", "127.0.0.1"] },
    );
    const proxy = await proxyTo(sign.url);
    const page = await web.open(`${proxy.url}/`, { as: "nobody", viewport: PHONE, timezoneId: "Europe/Oslo" });
    const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
    const field = (name: string) => page.getByLabel(name, { exact: true });

    await web.illustrate(page, "setup-welcome");
    await press("Show a code on the sign");
    await field("Name").fill("ada");
    await field("Password").fill(PASSWORD);
    web.allow(/status of 401.*auth\/claim/);
    await field("Code on the sign").fill("wrong");
    await press("Make the account");
    await page.getByRole("alert").waitFor();
    await web.inspect(page, "setup-account");
    await field("Code on the sign").fill((await sign.get("/notify")).notifications[0].text);
    await press("Make the account");

    await page.getByRole("radio", { name: "white" }).press("Space");
    await sign.panel.shows("#ffffff");
    await field("Side by side").selectOption("2");
    await expect.poll(async () => (await sign.get("/display/status")).width).toBe(64);
    await web.inspect(page, "setup-panel");
    await field("Side by side").selectOption("1");
    await press("Continue");
    await sign.panel.shows(RED);

    expect(await field("Time zone").inputValue()).toBe("Europe/Oslo");
    await page.getByRole("combobox", { name: "Town" }).fill("portland mai");
    await page.getByRole("option", { name: "Portland, Maine" }).click();
    await web.inspect(page, "setup-place");
    await press("Continue");

    await page.getByRole("checkbox", { name: /^Text/ }).check();
    await page.getByRole("checkbox", { name: /^fill/ }).uncheck();
    await web.inspect(page, "setup-content");
    await press("Finish");
    await page.getByRole("heading", { name: "text" }).waitFor();
    expect(page.url()).toBe(`${proxy.url}/`);
    expect((await sign.get("/config/main")).config).toMatchObject({
      timezone: "America/New_York",
      location: { latitude: expect.closeTo(43.7, 0), longitude: expect.closeTo(-70.2, 0) },
    });

    await page.goto(`${proxy.url}/instances/text`);
    await page.getByRole("button", { name: /^Signed in as ada/ }).click();
    // What the page is still asking for is refused from here on.
    web.allow(/status of 401/);
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await field("Name").fill("ada");
    await field("Password").fill(PASSWORD);
    expect(await page.context().cookies()).toEqual([]);
    await web.inspect(page, "sign-in");
    await press("Sign in");
    await page.getByRole("link", { name: "Overview" }).click();
    await page.getByRole("slider", { name: "Brightness" }).waitFor();

    web.allow(/ERR_(CONNECTION|INCOMPLETE|EMPTY|SOCKET)/);
    proxy.cut();
    await page.getByText("Connection to the sign lost").waitFor();
    await web.illustrate(page, "overview-lost");
    await sign.post("/display/show", { mode: "red", pinned: true });
    await proxy.mend();
    await page.getByText("red is pinned").waitFor();
    await expect.poll(() => ledColor(page, 4, 4)).toBe(RED);
    expect(await page.getByText("Connection to the sign lost").count()).toBe(0);
  });

  it("signs in by the printed link, and says so if a link is wrong", async ({ web, sign }) => {
    web.allow(/status of 401/);
    const page = await web.open(`${sign.url}/#token=wrong`, { as: "nobody" });
    await page.getByText("not a token of this sign").waitFor();

    await page.goto(`${sign.url}/#token=${TEST_TOKEN}`);
    await page.getByRole("heading", { name: "Make your account" }).waitFor();
    expect(await page.getByLabel("Code on the sign").count()).toBe(0);
    expect(page.url()).toBe(`${sign.url}/`);
    await page.getByRole("button", { name: "Not now" }).click();
    await page.getByRole("heading", { name: "Overview" }).waitFor();
  });
});
