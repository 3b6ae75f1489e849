// Takes docs/images/web-app.png: a demo's Overview on a desktop, beside an instance's page on a phone.
import { setTimeout as sleep } from "node:timers/promises";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import sharp from "sharp";
import { API_PREFIX } from "@glowsign/api";
import { packagePath } from "@glowsign/files";
import { launchChromium } from "@glowsign/testing/browser";
import { GlowsignProcess } from "@glowsign/testing/glowsign-process";
import { Lifetime } from "@glowsign/testing/lifetime";
import { tempFolder } from "@glowsign/testing/temp-folder";

const OUT = packagePath("docs", "images", "web-app.png");
const [DESKTOP_WIDTH, PHONE_WIDTH, HEIGHT, GAP] = [1180, 390, 800, 24];
const TOKEN = crypto.randomUUID();
/** By then the demo's mark has folded into its corner. */
const INTO_TURN_MS = 2000;

async function startDemo(): Promise<string> {
  const flags = ["--demo", "--data-dir", tempFolder(), "--port", "0", "--grpc-port", "0"];
  const sign = new GlowsignProcess(["up", ...flags], { GLOWSIGN_TOKEN: TOKEN });
  while (sign.code === undefined) {
    const url = /^Ready: (\S+)\n/m.exec(sign.stdout)?.[1];
    if (url) return url;
    await sleep(100);
  }
  throw new Error(`The demo did not start: ${sign.stderr}`);
}

async function open(browser: Browser, url: string, options: BrowserContextOptions): Promise<Page> {
  const page = await browser.newPage(options);
  await page.request.post(`${new URL(url).origin}${API_PREFIX}/auth/session`, { data: { token: TOKEN } });
  await page.goto(url);
  return page;
}

async function framed(page: Page, width: number): Promise<Buffer> {
  const shape = (paint: string): Buffer =>
    Buffer.from(
      `<svg width="${width}" height="${HEIGHT}"><rect x=".5" y=".5" width="${width - 1}" height="${HEIGHT - 1}" rx="14" ${paint}/></svg>`,
    );
  return sharp(await page.screenshot())
    .composite([{ input: shape(""), blend: "dest-in" }, { input: shape('fill="none" stroke="#888"') }])
    .toBuffer();
}

async function takePictures(): Promise<[Buffer, Buffer]> {
  const url = await startDemo();
  const browser = await launchChromium({ skip: () => process.exit(1) });
  const phone = await open(browser, `${url}/instances/image`, { viewport: { width: PHONE_WIDTH, height: HEIGHT } });
  await phone.getByRole("heading", { name: "Preview" }).waitFor();
  await phone.getByRole("status", { name: "Drawing" }).waitFor({ state: "detached" });
  const desktop = await open(browser, url, { viewport: { width: DESKTOP_WIDTH, height: HEIGHT }, colorScheme: "dark" });
  await desktop.getByRole("heading", { name: "sports_live" }).waitFor({ timeout: 300_000 });
  await sleep(INTO_TURN_MS);
  return [await framed(desktop, DESKTOP_WIDTH), await framed(phone, PHONE_WIDTH)];
}

const lifetime = new Lifetime();
const [desktop, phone] = await lifetime.keep(takePictures).finally(() => lifetime.end());
const { size } = await sharp({
  create: { width: DESKTOP_WIDTH + GAP + PHONE_WIDTH, height: HEIGHT, channels: 4, background: "#0000" },
})
  .composite([
    { input: desktop, left: 0, top: 0 },
    { input: phone, left: DESKTOP_WIDTH + GAP, top: 0 },
  ])
  .png({ palette: true, dither: 0 })
  .toFile(OUT);
console.log(`Wrote ${OUT}: ${Math.round(size / 1000)} kB.`);
