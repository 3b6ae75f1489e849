// For tests of the web app: `import { it } from "@glowsign/testing/web"`, then `it("…", async ({ web, sign }) => …)`.
import { join } from "node:path";
import axe from "axe-core";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { expect, onTestFailed, onTestFinished, test } from "vitest";
import { API_PREFIX, type RoleName } from "@glowsign/api";
import { gatherComplaints, launchChromium } from "./browser.js";
import { Lifetime } from "./lifetime.js";
import { TEST_TOKEN, TestSign } from "./test-sign.js";

export const PHONE = { width: 390, height: 844 };
export const DESKTOP = { width: 1280, height: 860 };
const PATIENCE_MS = 40_000;

export interface VisitOptions extends BrowserContextOptions {
  /** Default: an admin. */
  readonly as?: RoleName | "nobody";
  /** Default: a sign's. */
  readonly apiPrefix?: string;
}

/** One test's use of the browser. The test fails on any error or warning in a console, and any request to elsewhere. */
export class WebBench {
  private readonly complaints: string[] = [];
  private readonly expected: RegExp[] = [];

  constructor(private readonly browser: Browser) {}

  /** Opens an address with no cookies or storage from before, signed in. The server has to take `TEST_TOKEN`. */
  async open(url: string, { as = "admin", apiPrefix = API_PREFIX, ...options }: VisitOptions = {}): Promise<Page> {
    const context = await this.browser.newContext({ viewport: DESKTOP, reducedMotion: "reduce", ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    onTestFinished(() => context.close());
    const { origin } = new URL(url);
    if (as !== "nobody") {
      const token = as === "admin" ? TEST_TOKEN : await newToken(origin + apiPrefix, as);
      await context.request.post(`${origin}${apiPrefix}/auth/session`, { data: { token }, failOnStatusCode: true });
    }
    const page = await context.newPage();
    gatherComplaints(page, this.complaints);
    page.on("request", (request) => {
      if (![origin, "null"].includes(new URL(request.url()).origin)) this.complaints.push(`Asked for ${request.url()}`);
    });
    await page.goto(url);
    return page;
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
    if (!folder) return expect(await faultsOf(page), name).toEqual([]);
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

  unexpectedComplaints(): string[] {
    return this.complaints.filter((complaint) => !this.expected.some((pattern) => pattern.test(complaint)));
  }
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

async function newToken(api: string, role: RoleName): Promise<string> {
  const headers = { authorization: `Bearer ${TEST_TOKEN}` };
  const name = `${role}-in-a-browser`;
  await fetch(`${api}/auth/tokens/${name}`, { method: "DELETE", headers });
  const reply = await fetch(`${api}/auth/tokens`, { method: "POST", headers, body: JSON.stringify({ name, role }) });
  return ((await reply.json()) as { data: { token: string } }).data.token;
}

interface Shared {
  readonly lifetime: Lifetime;
  browser?: Browser;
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
    const web = new WebBench((shared.browser ??= await shared.lifetime.keep(() => launchChromium({ skip }))));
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
