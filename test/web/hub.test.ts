import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { describe, expect } from "vitest";
import { type ConnectResponse, Failure, LogLine, Problem } from "@glowsign/fleet-link";
import { HubBench } from "@glowsign/testing/hub-bench";
import type { SimulatedSign } from "@glowsign/testing/simulated-sign";
import { BLUE, RED } from "@glowsign/testing/test-plugins";
import { goTo, it, ledColor, PHONE, press } from "@glowsign/testing/web";

const MARKUP = "<img src=x>";
const failure = (message: string) => Failure.create({ code: "NOT_FOUND", reason: "TEST", message });

/** A still is red, and the live picture blue. */
function answerWatchers({ watchPicture, watchLog }: ConnectResponse, sign: SimulatedSign): void {
  if (watchPicture) {
    const rgb = Buffer.alloc(128 * 32 * 3, (watchPicture.leaseMs > 0 ? BLUE : RED).slice(1), "hex");
    sign.send({ picture: { width: 128, height: 32, brightness: 100, deflatedRgb: deflateSync(rgb) } });
  }
  if (watchLog) {
    const line = LogLine.create({ id: "1", epochMs: Date.now(), level: "warn", service: "runner", message: MARKUP });
    sign.send({ logLines: { lines: [line] } });
  }
}

describe("a hub's pages", () => {
  it("enrol signs, find one, show its picture, log and hours, and revoke it", async ({ web }) => {
    const bench = new HubBench();
    const hub = await bench.replica();
    const page = await web.openHub(hub, "/");
    const dialog = page.getByRole("dialog");
    await page.getByText("No signs yet").waitFor();
    expect(await page.title()).toBe("Overview · Glowsign hub");

    await page.getByRole("link", { name: "Add signs" }).click();
    await dialog.getByLabel("Group").fill("shops");
    await dialog.getByLabel("How many signs").fill("4");
    await press(dialog, "Make token");
    const token = await dialog.getByLabel("Token", { exact: true }).inputValue();
    await dialog.getByText(`grpc://${hub.grpcAddress}`).waitFor();
    await press(dialog, "Done");
    const join = (name: string) => bench.sign(hub, token, { name, onMessage: answerWatchers }).start();
    const [twelve, seven, odd] = [join("Shop 12"), join("Shop 7"), join(MARKUP)];
    await page.getByText("1 left of 4 places").waitFor();
    await web.inspect(page, "hub-enrolment");

    await goTo(page, "/");
    await expect.poll(() => [twelve, seven, odd].every(({ running }) => running)).toBe(true);
    odd.tell({ problems: [Problem.create({ subject: "instance:tide", failure: failure("No tide today") })] });
    await page.getByRole("region", { name: "Needs a look" }).getByText("No tide today").waitFor();
    await web.inspect(page, "hub-overview");
    const names = () => page.locator("main li a").allInnerTexts();
    await page.getByRole("link", { name: /^Failing 1/ }).click();
    await page.getByRole("heading", { name: "Signs" }).waitFor();
    await expect.poll(names).toEqual([MARKUP]);
    await page.getByLabel("Health").selectOption("");
    await expect.poll(() => page.locator("main canvas").count(), { message: "thumbnails" }).toBe(3);
    await web.inspect(page, "hub-signs");
    // Every sign here has a 12 in its address.
    await page.getByRole("searchbox").fill("shop 12");
    await expect.poll(names).toEqual(["Shop 12"]);
    await page.getByRole("searchbox").fill(seven.id);
    await page.getByRole("link", { name: "Shop 7" }).click();

    const picture = () => ledColor(page, 4, 4, "canvas[role=img]", 128);
    await expect.poll(picture).toBe(RED);
    await press(page, "Watch live");
    await expect.poll(picture).toBe(BLUE);
    await web.inspect(page, "hub-sign");
    await page.getByRole("tab", { name: "Log" }).click();
    await page.getByRole("list", { name: "Lines" }).getByText(MARKUP).waitFor();

    const day = new Date(Date.now() - 2 * 86_400_000).toISOString().slice(0, 10);
    seven.send({ usage: { counterId: "a", day, modes: [{ mode: "offers", seconds: 5400 }] } });
    await expect.poll(async () => (await hub.get("/usage")).modes).toHaveLength(1);
    await press(page, "Revoke Shop 7");
    await press(dialog, "Revoke");
    await expect.poll(() => seven.endings).toContain("SIGN_REVOKED");
    await goTo(page, "/hours");
    await page.getByRole("row", { name: "offers 1 1.5" }).waitFor();
    await web.inspect(page, "hub-hours");
    const [csv] = await Promise.all([page.waitForEvent("download"), page.getByText("Download CSV").click()]);
    expect(readFileSync(await csv.path(), "utf8")).toContain("offers");

    await goTo(page, "/audit");
    await page.getByRole("searchbox").fill("revoke");
    await expect.poll(() => page.locator("main li").allInnerTexts()).toEqual([expect.stringContaining("Shop 7")]);
    await web.inspect(page, "hub-audit");
  });

  it("review a group's change, roll it out in stages, stop a bad one, and go back", async ({ web }) => {
    const bench = new HubBench();
    const hub = await bench.replica();
    const signs = await bench.join(hub, "shops", ["North", "South", "West"], {
      judge: ({ patches }) => (patches.some(({ json }) => json.includes("Bad")) ? failure("It does not fit") : "apply"),
    });
    const page = await web.openHub(hub, "/groups");
    const [dialog, editor] = [page.getByRole("dialog"), page.getByLabel("Settings as JSON")];
    const running = () => signs.map((sign) => sign.running?.groupRevision);
    const inStages = async () => {
      await press(page, "Review");
      await dialog.getByRole("switch").check();
      await dialog.getByLabel("Signs that go first").fill("1");
    };
    await web.inspect(page, "hub-groups");
    await page.getByRole("link", { name: "shops" }).click();
    await page.getByRole("tab", { name: "Settings" }).click();

    web.allow(/status of 400/);
    await editor.fill('{ "display": { "hardware": { "brightness": 400 } } }');
    await press(page, "Review");
    await page.getByRole("alert").getByText("display.hardware.brightness").waitFor();
    await press(page, "Discard");
    await press(page, "Insert");
    await web.illustrate(page, "hub-insert");
    await page.getByRole("menuitem", { name: "A message" }).click();
    await press(page, "Add a secret");
    await page.keyboard.type("key");
    await page.getByLabel("Value").fill("hunter2-hunter2");
    await inStages();
    expect(await dialog.innerText()).toMatch(/Welcome to \$\{name\}.*a secret/s);
    await web.inspect(page, "hub-review");
    await press(dialog, "Start the rollout");
    await page.getByText("Watching this wave").waitFor();
    await press(page, "Pause");
    await page.getByText("until it is resumed").waitFor();
    expect(running().toSorted()).toEqual([0, 0, 1]);
    await page.getByText("from before the rollout").waitFor();

    await web.inspect(page, "hub-group-settings");
    await press(page, "Finish now");
    await press(dialog, "Finish now");
    await expect.poll(running).toEqual([1, 1, 1]);
    expect(signs[0].config).toEqual([{ plugins: { message: { plugin: "text", text: "Welcome to North" } } }]);

    await page.getByText(/online · Revision 1/).waitFor();
    expect(await page.getByPlaceholder("Unchanged").inputValue(), "the secret").toBe("");
    await editor.fill((await editor.inputValue()).replace("Welcome", "Bad"));
    await inStages();
    await press(dialog, "Start the rollout");
    await page.getByRole("list", { name: "Failures" }).getByText("It does not fit").waitFor();
    await page.getByText("Rolled back").waitFor();

    await page.getByRole("tab", { name: "Revisions" }).click();
    await page.getByRole("button", { name: /^Revision 1.*In force/ }).click();
    await page.locator("[data-change=added]", { hasText: "Welcome" }).waitFor();
    await web.inspect(page, "hub-revisions");
    await press(page, "Undo revision 1");
    await press(dialog, "Apply to 3 signs");
    await expect.poll(() => signs.map(({ config }) => config)).toEqual([[], [], []]);

    await goTo(page, `/signs/${signs[1].id}?tab=overrides`);
    await editor.fill('{ "timezone": "Asia/Tokyo" }');
    await press(page, "Review");
    await press(dialog, "Save");
    await expect.poll(() => signs.map(({ config }) => config)).toEqual([[], [{ timezone: "Asia/Tokyo" }], []]);
    await goTo(page, "/rollouts");
    await page.getByRole("button", { name: /^Revision 2 to shops.*Rolled back/ }).click();
    await web.inspect(page, "hub-rollouts");
  });

  it("let an operator send an emergency from a phone, and show each sign's answer", async ({ web }) => {
    const bench = new HubBench();
    const hub = await bench.replica();
    const [well, away] = await bench.join(hub, "shops", ["Well", "Away"]);
    await bench.join(hub, "halls", ["Broken"], { obey: () => failure("The panel is unplugged") });
    await away.stop();
    const page = await web.openHub(hub, "/commands", { as: "operator", viewport: PHONE });
    const dialog = page.getByRole("dialog");

    await press(page, "Send a command");
    await dialog.getByLabel("Message").fill("Leave the building");
    await dialog.getByLabel("Urgent").check();
    await web.inspect(page, "hub-send");
    await press(dialog, "Send");
    const answers = () => page.getByRole("list", { name: "Answers" }).getByRole("listitem").allTextContents();
    await expect.poll(answers).toEqual(["BrokenFailedThe panel is unplugged", "AwayAwaited", "WellDone"]);
    expect(well.commands).toMatchObject([{ notify: { text: "Leave the building", urgent: true } }]);
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: /Leave the building/ }).click();
    away.start();
    await expect.poll(answers).toContain("AwayDone");
    await web.inspect(page, "hub-commands");

    await goTo(page, `/signs/${well.id}`);
    await expect.poll(() => page.getByRole("tab").allInnerTexts()).toEqual(["Status", "Hours"]);
    await goTo(page, "/reference");
    await page.getByText("Pause a rollout").waitFor();

    web.allow(/status of 503/);
    await bench.stopRedis();
    await page.getByRole("alert").getByText("The hub cannot reach Redis").waitFor();
    await goTo(page, "/hours");
    await page.getByRole("button", { name: "Try again" }).waitFor();
    await web.illustrate(page, "hub-outage");
    bench.startRedis();
    await page.getByText("No hours in these days").waitFor();
  });

  it("make a sealed backup, and restore it with its passphrase alone", async ({ web }) => {
    const hub = await new HubBench().replica();
    await hub.put("/groups/shops/config", { config: { timezone: "Asia/Tokyo" } });
    const page = await web.openHub(hub, "/backup");
    for (const label of ["Passphrase", "The same again"]) await page.getByLabel(label).fill("på gjensyn, skilt");
    const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Download a backup")]);
    await hub.delete("/groups/shops");

    await page.locator("input[type=file]").setInputFiles(await file.path());
    const restoreWith = async (passphrase: string) => {
      await page.getByLabel("Its passphrase").fill(passphrase);
      await press(page, "Restore this backup");
      await press(page.getByRole("dialog"), "Restore");
    };
    web.allow(/status of 40\d.*restore/);
    await restoreWith("something else");
    await page
      .getByRole("alert")
      .getByText(/passphrase/)
      .first()
      .waitFor();
    await web.inspect(page, "hub-backup");
    await restoreWith("på gjensyn, skilt");
    await page.getByText("Restored 0 signs in 1 group").waitFor();
    expect((await hub.get("/groups/shops/config")).config).toEqual({ timezone: "Asia/Tokyo" });
  });
});
