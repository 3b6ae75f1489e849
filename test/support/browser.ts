import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import type { TestContext } from "vitest";
import { cleanUp } from "./lifetime.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const HOW_TO_GET_IT =
  "This test needs Chromium. Install it (on Debian: sudo apt install chromium), or set CHROMIUM to the path of Chrome.";

/** It would otherwise call on its maker's servers. */
const STAY_AT_HOME = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** A test's page is gone before V8's optimising compilers have paid for themselves. */
const SPARING = ["--disable-gpu", "--js-flags=--max-opt=1"];

export interface OpenPage {
  readonly page: Page;
  /** Errors and warnings in the console, and uncaught exceptions. */
  readonly complaints: readonly string[];
}

function findChromium(): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return process.env.CHROMIUM ?? NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** A real browser, closed when the test ends. With none the test is skipped, but in CI it fails. */
export async function launchChromium({ skip }: Pick<TestContext, "skip">): Promise<Browser> {
  const executablePath = findChromium();
  if (executablePath === undefined) {
    if (process.env.CI) throw new Error(HOW_TO_GET_IT);
    process.stderr.write(`Skipped. ${HOW_TO_GET_IT}\n`);
    skip(HOW_TO_GET_IT);
  }
  const browser = await chromium.launch({ executablePath, args: [...SPARING, ...STAY_AT_HOME] });
  cleanUp(() => browser.close());
  return browser;
}

/** A breach of the content security policy is among them, since the browser logs it as an error. */
export function gatherComplaints(page: Page, complaints: string[]): void {
  page.on("pageerror", ({ message }) => complaints.push(message));
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) complaints.push(`${message.text()} (${message.location().url})`);
  });
}

/** A page in a browser of its own. The web app's tests use web.ts instead. */
export async function openPage(test: Pick<TestContext, "skip">, options?: BrowserContextOptions): Promise<OpenPage> {
  const page = await (await launchChromium(test)).newPage(options);
  const complaints: string[] = [];
  gatherComplaints(page, complaints);
  return { page, complaints };
}
