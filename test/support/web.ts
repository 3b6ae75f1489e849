// For tests of the web app: `import { it } from "@glowsign/testing/web"`, then `it("…", async ({ web, sign }) => …)`.
import { join } from "node:path";
import axe from "axe-core";
import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from "playwright-core";
import { expect, onTestFailed, onTestFinished, test } from "vitest";
import { API_PREFIX, HUB_API_PREFIX, type RoleName } from "@glowsign/api";
import { gatherComplaints, launchChromium } from "./browser.js";
import { HUB_TOKEN, type HubClient } from "./hub-client.js";
import { Lifetime } from "./lifetime.js";
import { TEST_TOKEN, TestSign } from "./test-sign.js";

export const PHONE = { width: 390, height: 844 };
export const DESKTOP = { width: 1280, height: 860 };
const PATIENCE_MS = 40_000;

export interface VisitOptions extends BrowserContextOptions {
  /** Default: an admin. */
  readonly as?: RoleName | "nobody";
}

interface Server {
  readonly apiPrefix: string;
  readonly adminToken: string;
}

const SIGN: Server = { apiPrefix: API_PREFIX, adminToken: TEST_TOKEN };
const HUB: Server = { apiPrefix: HUB_API_PREFIX, adminToken: HUB_TOKEN };

/** One test's use of the browser. The test fails on any error or warning in a console, and any request to elsewhere. */
export class WebBench {
  private readonly complaints: string[] = [];
  private readonly expected: RegExp[] = [];

  /** A new window costs the browser more than most tests do, so each test has tabs in the one that is given. */
  constructor(private readonly window: BrowserContext) {}

  /** Opens an address with no cookies from an earlier test, signed in. The server has to take `TEST_TOKEN`. */
  async open(
    url: string,
    { as = "admin", viewport, ...options }: VisitOptions = {},
    { apiPrefix, adminToken } = SIGN,
  ): Promise<Page> {
    const needsOwnWindow = Object.keys(options).length > 0;
    const context = needsOwnWindow ? await openWindow(this.window.browser()!, options) : this.window;
    const page = await context.newPage();
    onTestFinished(async () => {
      await (needsOwnWindow ? context : page).close();
      await this.window.clearCookies();
    });
    if (viewport) await page.setViewportSize(viewport);
    const { origin } = new URL(url);
    if (as !== "nobody") {
      const token = as === "admin" ? adminToken : await newToken(origin + apiPrefix, adminToken, as);
      await context.request.post(`${origin}${apiPrefix}/auth/session`, { data: { token }, failOnStatusCode: true });
    }
    gatherComplaints(page, this.complaints);
    page.on("request", (request) => {
      if (![origin, "null"].includes(new URL(request.url()).origin)) this.complaints.push(`Asked for ${request.url()}`);
    });
    await page.goto(url);
    return page;
  }

  openHub({ port }: HubClient, path: string, options?: VisitOptions): Promise<Page> {
    return this.open(`http://127.0.0.1:${port}${path}`, options, HUB);
  }

  /** For a failure that the test causes: a browser logs each refused request, as in `/status of 400/`. */
  allow(complaint: RegExp): void {
    this.expected.push(complaint);
  }

  /**
   * Fails on a violation of accessibility, or if the page scrolls sideways. With GLOWSIGN_SHOTS set to a folder, it checks
   * at a phone's and a desktop's width in both colour schemes, and writes a screenshot of each there.
   */
  async inspect(page: Page, name: string): Promise<void> {
    await page.locator("h1").first().waitFor();
    await page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
    const folder = process.env.GLOWSIGN_SHOTS;
    if (!folder) {
      expect(await faultsOf(page), name).toEqual([]);
      return;
    }
    const before = page.viewportSize() ?? DESKTOP;
    for (const [device, viewport] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
      for (const colorScheme of ["dark", "light"] as const) {
        await page.setViewportSize(viewport);
        await page.emulateMedia({ colorScheme });
        await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor({ state: "attached" });
        // A window as tall as the page, so that bars that are fixed to its edges are where they belong.
        const height = await page.evaluate<number>("document.documentElement.scrollHeight");
        await page.setViewportSize({ ...viewport, height });
        const path = join(folder, `${name}-${device}-${colorScheme}.png`);
        expect.soft(await faultsOf(page), path).toEqual([]);
        await page.screenshot({ path, caret: "initial" });
      }
    }
    await page.setViewportSize(before);
  }

  /** For a state whose parts are all inspected elsewhere: it is inspected only when there are screenshots to take. */
  async illustrate(page: Page, name: string): Promise<void> {
    if (process.env.GLOWSIGN_SHOTS) await this.inspect(page, name);
  }

  unexpectedComplaints(): string[] {
    return this.complaints.filter((complaint) => !this.expected.some((pattern) => pattern.test(complaint)));
  }
}

async function openWindow(browser: Browser, options?: BrowserContextOptions): Promise<BrowserContext> {
  const context = await browser.newContext({ viewport: DESKTOP, reducedMotion: "reduce", ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  return context;
}

/** Presses the button of exactly this name. */
export function press(within: Page | Locator, name: string): Promise<void> {
  return within.getByRole("button", { name, exact: true }).click();
}

/** Goes to another page of the app as a link would, without loading the app again. */
export async function goTo(page: Page, path: string): Promise<void> {
  const lastHeading = await page.locator("h1").elementHandle();
  await page.evaluate(`history.pushState(null, "", ${JSON.stringify(path)})`);
  await lastHeading.waitForElementState("hidden");
}

/** What an LED panel on the page has at an LED of a sign this wide: the channels that are nearly full. */
export async function ledColor(
  page: Page,
  x: number,
  y: number,
  selector = "main canvas",
  width = 32,
): Promise<string> {
  await page.locator(selector).first().waitFor();
  const channels = await page.evaluate<number[]>(`{
    const leds = document.querySelector(${JSON.stringify(selector)});
    const probe = new OffscreenCanvas(1, 1).getContext("2d");
    const pitch = leds.width / ${width};
    probe.drawImage(leds, -Math.floor(${x + 0.5} * pitch), -Math.floor(${y + 0.5} * pitch));
    [...probe.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }`);
  return `#${channels.map((value) => (value > 200 ? "ff" : "00")).join("")}`;
}

async function faultsOf(page: Page): Promise<string[]> {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>(`(async () => {
    const fades = document.getAnimations().filter((animation) => animation instanceof CSSTransition);
    await Promise.allSettled(fades.map(({ finished }) => finished));
    const { violations } = await axe.run({ resultTypes: ["violations"], preload: false });
    return { violations };
  })()`);
  const overflow = await page.evaluate<number>("document.documentElement.scrollWidth - innerWidth");
  return [
    ...violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary ?? ""}`)),
    ...(overflow > 0 ? [`The page is ${overflow} pixels too wide.`] : []),
  ];
}

async function newToken(api: string, adminToken: string, role: RoleName): Promise<string> {
  const headers = { authorization: `Bearer ${adminToken}` };
  const name = `${role}-in-a-browser`;
  await fetch(`${api}/auth/tokens/${name}`, { method: "DELETE", headers });
  const reply = await fetch(`${api}/auth/tokens`, { method: "POST", headers, body: JSON.stringify({ name, role }) });
  return ((await reply.json()) as { data: { token: string } }).data.token;
}

interface Shared {
  readonly lifetime: Lifetime;
  window?: BrowserContext;
  sign?: TestSign;
}

/**
 * `web` and `sign` share one Chromium and one sign among a worker's tests. Begin with `sign.edit(…)`, and undo whatever
 * else you change. A test that needs a new sign takes only `web`, and starts its own.
 */
export const it = test.extend<{ shared: Shared; web: WebBench; sign: TestSign }>({
  shared: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern
    async ({}, use) => {
      const lifetime = new Lifetime();
      await use({ lifetime });
      await lifetime.end();
    },
    { scope: "worker" },
  ],
  web: async ({ shared, skip }, use) => {
    if (!shared.window) {
      shared.window = await openWindow(await shared.lifetime.keep(() => launchChromium({ skip })));
      // A blank tab keeps the window open between tests.
      await shared.window.newPage();
    }
    const web = new WebBench(shared.window);
    await use(web);
    expect(web.unexpectedComplaints(), "the browser's console").toEqual([]);
  },
  sign: async ({ shared }, use) => {
    const sign = (shared.sign ??= await shared.lifetime.keep(() => TestSign.start()));
    const logged = sign.process.stderr.length;
    onTestFailed(() => console.error(`The sign's log:\n${sign.process.stderr.slice(logged)}`));
    await use(sign);
  },
});
