import { contentHash } from "@glowsign/files";
import type { FullHostSettings } from "@glowsign/plugin-settings";
import type { Cancel } from "@glowsign/service";
import { pixelsPerSecondOf } from "@glowsign/settings";
import type { ResultAsync, Status } from "@glowsign/status";
import { type FieldChange, type FieldReader, mayRead, valuesOf } from "../fields/field.board.js";
import type { Session } from "../plugins/session.js";
import type { Demand } from "../reels/demand.js";
import type { Look } from "../reels/mode-drawing.js";
import type { Output } from "../reels/output.js";
import { type Outcome, ReelMaker } from "../reels/reel-maker.js";
import { vegasWarnings } from "../reels/vegas.js";
import type { HookInput } from "../sandbox/sandbox.js";
import type { Health } from "./health.js";
import type { InstanceTools } from "./instance.tools.js";
import { Painter } from "./painter.js";
import { Updater } from "./updater.js";

/** How a run reaches what outlasts it. */
export interface RunLinks {
  readonly greet: (input: HookInput) => ResultAsync<void, Status>;
  readonly previous: () => Output | undefined;
  readonly pushed: () => HookInput["pushed"];
  /** After each update and each drawing, whether or not it gave something. */
  readonly onProgress: (outcome?: Outcome, hops?: number) => void;
}

export interface RunParts extends RunLinks {
  readonly instance: string;
  /** Names the code and all else that the session was opened with. */
  readonly identity: string;
  readonly session: Session;
  readonly health: Health;
  readonly tools: Pick<InstanceTools, "clock" | "board">;
}

export function editionOf(identity: string, host: FullHostSettings): string {
  return contentHash(identity, JSON.stringify([pixelsPerSecondOf(host), host.vegas_mode, host.vegas_panel_count]));
}

/** A session at work: updating and drawing, side by side. The host's settings and the sizes can change under it. */
export class Run {
  readonly identity: string;
  readonly session: Session;
  private readonly reader: FieldReader;
  private readonly updater: Updater;
  private readonly painter: Painter;
  private readonly stopListening: Cancel;

  constructor(
    private readonly parts: RunParts,
    host: FullHostSettings,
    demand: Demand,
  ) {
    const { instance, session, health, tools, greet, previous, pushed, onProgress } = parts;
    const { clock, board } = tools;
    this.identity = parts.identity;
    this.session = session;
    this.reader = { instance, manifest: session.manifest };
    const fields = (): HookInput["fields"] => valuesOf(board.list(this.reader));
    const afterUpdate = (): void => {
      this.painter.afterUpdate();
      if (!this.updater.data) onProgress();
    };
    const maker = new ReelMaker(instance, session, clock);
    this.updater = new Updater(
      { session, clock, health, fields, pushed, greet, onTried: afterUpdate },
      host.update_interval * 1000,
    );
    this.painter = new Painter(
      { maker, clock, health, fields, previous, data: () => this.updater.data, onTried: onProgress },
      this.lookOf(host, demand),
    );
    this.stopListening = board.changed.listen((change) => this.onFieldChange(change));
    this.adjust(host, demand);
    this.updater.updateNow();
  }

  /** It has tried, and can draw nothing until a retry succeeds. */
  get isStuck(): boolean {
    return this.painter.isBlocked || (this.updater.hasTried && !this.updater.data);
  }

  adjust(host: FullHostSettings, demand: Demand): void {
    const hasRibbon = demand.panelWidth !== undefined;
    this.parts.health.warn("vegas", hasRibbon ? vegasWarnings(this.session.manifest, host.vegas_mode) : []);
    this.updater.setInterval(host.update_interval * 1000);
    this.painter.setLook(this.lookOf(host, demand));
  }

  updateNow(): void {
    this.updater.updateNow();
  }

  retryUpdate(): void {
    if (this.updater.isFailing) this.updater.updateNow();
  }

  /** What was fetched for the wrong date is wrong too, and a wrong date is enough to fail every TLS handshake. */
  afterJump(): void {
    const { hooks, readsTime } = this.session.sandbox;
    if (readsTime || hooks.has("nextUpdate") || this.updater.isFailing) this.updater.updateNow();
    this.painter.afterJump();
  }

  /** The session stays open, for a last hook. */
  stop(): void {
    this.stopListening();
    this.updater.stop();
    this.painter.stop();
  }

  private lookOf(host: FullHostSettings, demand: Demand): Look {
    return { demand, host, edition: editionOf(this.identity, host) };
  }

  private onFieldChange(change: FieldChange): void {
    if (!mayRead(this.reader, change)) return;
    // Instances start together, so an update may have run before a plugin that it needs had anything to give.
    if (change.isFirst && Object.hasOwn(this.session.manifest.requires, change.pluginId)) this.updater.updateNow();
    // A drawing that is under way may yet look for a field that it has not read before.
    const { fieldsRead } = this.session.sandbox;
    if (this.painter.isAtWork || fieldsRead.hasAnyOf(change.instance)) this.painter.request(change.hops);
  }
}
