import { contentHash } from "@glowsign/files";
import type { JsonObject, PluginFolder } from "@glowsign/manifest";
import { err, explain, ok, type Result, type Status } from "@glowsign/status";
import { Journal } from "../host/journal.js";
import type { Code } from "../plugins/code.builder.js";
import type { Session } from "../plugins/session.js";
import type { Demand } from "../reels/demand.js";
import type { Outcome } from "../reels/reel-maker.js";
import type { HookInput } from "../sandbox/sandbox.js";
import { reviewSettings, type Settings } from "../settings/instance-settings.js";
import { Alarm } from "../timing/alarm.js";
import { Chore } from "../timing/chore.js";
import { retryDelayMs } from "../timing/retry.js";
import { type Assignment, isSameAssignment } from "./assignment.js";
import { bugIn, Health } from "./health.js";
import type { InstanceTools } from "./instance.tools.js";
import { Lifecycle } from "./lifecycle.js";
import { checkPushed } from "./pushed-input.js";
import { editionOf, Run, type RunLinks } from "./run.js";
import { Showcase } from "./showcase.js";
import { Usage } from "./usage.js";

interface Plan {
  readonly plugin: PluginFolder;
  readonly settings: Settings;
}

/** One key of `plugins`, for as long as it names the same plugin. It keeps a run going that matches its assignment. */
export class Instance {
  readonly journal: Journal;
  readonly health: Health;
  readonly showcase: Showcase;
  readonly usage = new Usage();
  /** The last one that was sound. */
  plan: Plan | undefined;
  /** That of the clips that it is to draw, once its code is known. */
  edition = "";
  run: Run | undefined;
  isSetUpFailing = false;
  private pending: Plan | undefined;
  private pushed: HookInput["pushed"];
  private readonly lifecycle = new Lifecycle();
  private readonly setUp: Chore;
  private readonly retry: Alarm;

  constructor(
    public assignment: Assignment,
    public demand: Demand,
    private readonly tools: InstanceTools,
    private readonly onChange: () => void,
  ) {
    this.journal = new Journal(tools.clock, ({ level, message }) =>
      tools.log.recent.add({ level, instance: assignment.name, message }),
    );
    this.health = new Health(assignment.name, this.journal, tools.clock, tools.log);
    this.showcase = new Showcase(tools.clock, onChange);
    this.setUp = new Chore(
      () => this.carryOutPlan(),
      (thrown) => this.failSetUp(bugIn("set-up", thrown), true),
    );
    this.retry = new Alarm(tools.clock, () => this.review());
    this.review();
  }

  reassign(assignment: Assignment): void {
    if (isSameAssignment(this.assignment, assignment)) return;
    this.assignment = assignment;
    this.health.forgive();
    this.review();
  }

  setDemand(demand: Demand): void {
    this.demand = demand;
    if (this.plan) this.run?.adjust(this.plan.settings.host, demand);
  }

  /** The latest push is given to every update from now on, even after a change of settings. */
  push(json: string): Result<void, Status> {
    return this.assignment.plugin
      .andThen(({ manifest }) => checkPushed(manifest, json))
      .map(() => {
        this.pushed = { json, epochMs: this.tools.clock.epochMs() };
        this.run?.updateNow();
      });
  }

  /** Checks the assignment at once, so that the next catalogue has its settings, and leaves the loading for later. */
  review(): void {
    const { name, plugin, isActive, enabled } = this.assignment;
    const plan = plugin.andThen((found) => this.planFor(found));
    this.retry.clear();
    this.pending = undefined;
    if (!enabled || plugin.isErr()) this.tools.board.withdraw(name);
    if (!isActive) this.deactivate();
    if (plan.isErr()) {
      // The other causes pass only when a file or the settings change, and we are told of that.
      this.failSetUp(plan.error, plan.error.code === "DEADLINE_EXCEEDED");
    } else {
      this.plan = plan.value;
      this.pending = isActive ? plan.value : undefined;
      this.setUp.request();
      this.onChange();
    }
  }

  /** For an instance that is no longer in the settings. */
  remove(): void {
    this.halt();
    this.tools.board.withdraw(this.assignment.name);
    this.deactivate();
  }

  /** For when the runner stops. The instance is still enabled, so its plugin is told nothing. */
  close(): void {
    this.halt();
    this.endRun();
    this.showcase.put(undefined);
    this.usage.closeAll();
  }

  private halt(): void {
    this.pending = undefined;
    this.retry.clear();
  }

  private planFor(plugin: PluginFolder): Result<Plan, Status> {
    const { settings, warnings, secrets } = reviewSettings(
      plugin,
      JSON.parse(this.assignment.settingsJson) as JsonObject,
      this.assignment.secrets,
    );
    // The session that is ending may yet log a secret that has just been replaced.
    this.journal.secrets = this.run ? secrets.and(this.journal.secrets) : secrets;
    this.health.warn("settings", warnings);
    return settings.map((checked) => ({ plugin, settings: checked }));
  }

  private async carryOutPlan(): Promise<void> {
    const plan = this.pending;
    if (!plan) return;
    const outcome = await this.startRun(plan);
    if (plan !== this.pending) return;
    if (outcome.isErr()) {
      this.failSetUp(outcome.error, true);
    } else {
      this.isSetUpFailing = false;
      this.health.passed("set-up");
      this.onChange();
    }
  }

  /** Gives up without a word if another plan has come while it waited. */
  private async startRun(plan: Plan): Promise<Result<void, Status>> {
    const { tools, journal } = this;
    const { plugin, settings } = plan;
    const { manifest } = plugin;
    const { name, pluginId, surroundings } = this.assignment;
    const built = await tools.builder.build(plugin);
    if (plan !== this.pending) return ok();
    if (built.isErr()) return err(built.error);

    const code = built.value;
    const identity = contentHash(code.hash, settings.configJson, JSON.stringify([settings.grant, surroundings]));
    this.edition = editionOf(identity, settings.host);
    if (this.run?.identity === identity) {
      this.run.adjust(settings.host, this.demand);
      this.run.retryUpdate();
      return ok();
    }

    this.endRun();
    const place = { shelves: tools.shelves.of(name, pluginId), journal, nowEpochMs: tools.clock.epochMs() };
    const opened = await tools.sessions.open({ name, manifest, code, settings, surroundings, ...place });
    return opened.map((session) => {
      if (plan === this.pending) this.run = this.runOf(session, identity, code, settings);
      else session.close();
    });
  }

  private runOf(session: Session, identity: string, { bundle }: Code, { host }: Settings): Run {
    const { tools, health, lifecycle, showcase } = this;
    this.usage.add(session);
    const links: RunLinks = {
      greet: (input) => lifecycle.greet(session, bundle.hash, input),
      previous: () => showcase.output,
      pushed: () => this.pushed,
      onProgress: (outcome, hops) => this.takeProgress(outcome, hops),
    };
    return new Run({ instance: this.assignment.name, identity, session, health, tools, ...links }, host, this.demand);
  }

  private takeProgress(outcome?: Outcome, hops?: number): void {
    const { name, pluginId, enabled } = this.assignment;
    if (outcome) this.showcase.put(outcome.output);
    if (outcome && enabled) this.tools.board.post({ instance: name, pluginId }, outcome.fields, hops);
    this.onChange();
  }

  private failSetUp(failure: Status, mayPass: boolean): void {
    this.endRun();
    this.isSetUpFailing = true;
    const failuresInARow = this.health.failed("set-up", failure);
    if (mayPass) this.retry.set(retryDelayMs(failuresInARow));
    this.onChange();
  }

  private endRun(): void {
    this.run?.stop();
    if (this.run) this.usage.close(this.run.session);
    this.run = undefined;
  }

  private deactivate(): void {
    const session = this.run?.session;
    this.run?.stop();
    this.run = undefined;
    this.showcase.put(undefined);
    this.isSetUpFailing = false;
    this.health.reset();
    void this.lifecycle.part(session, this.tools.clock.epochMs()).then((outcome) => {
      if (outcome.isErr()) this.journal.write("error", explain(outcome.error));
      if (session) this.usage.close(session);
    });
  }
}
