import { isDeepStrictEqual } from "node:util";
import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import type { InstanceSettings, WatchInstancesResponse } from "@glowsign/proto/store";
import { BackupClient, keepWatching, onRestore, SettingsClient } from "@glowsign/rpc";
import { type Cancel, Environment } from "@glowsign/service";
import { fromSignJson, pictureSize, type SignSettings, signSchema } from "@glowsign/settings";
import { didYouMean, err, ok, type Result, type Status, status } from "@glowsign/status";
import { OwnerUploads } from "../host/owner-uploads.js";
import { OwnerFonts } from "../plugins/owner-fonts.js";
import { PluginRegistry } from "../plugins/plugin.registry.js";
import type { Surroundings } from "../plugins/session.js";
import type { Demand } from "../reels/demand.js";
import { Signal } from "../timing/signal.js";
import { assign } from "./assignment.js";
import { Instance } from "./instance.js";
import { InstanceTools } from "./instance.tools.js";

/** Keeps an instance for each one in the store's settings. */
@Injectable()
export class InstanceRoster implements OnModuleInit, OnModuleDestroy {
  readonly changed = new Signal();
  /** Only when the instances have been matched to the settings and the plugins, not as they do their work. */
  readonly reconciled = new Signal();
  private instances = new Map<string, Instance>();
  private stored: { readonly sign: SignSettings; readonly entries: readonly InstanceSettings[] } | undefined;
  private asked: { readonly demand: Demand; readonly previews: readonly string[] } | undefined;
  private cancels: Cancel[] = [];

  constructor(
    private readonly settings: SettingsClient,
    private readonly backups: BackupClient,
    private readonly registry: PluginRegistry,
    private readonly ownerFonts: OwnerFonts,
    private readonly uploads: OwnerUploads,
    private readonly tools: InstanceTools,
    private readonly environment: Environment,
  ) {}

  /** Until the store has answered, an empty list does not mean that there are no instances. */
  get isKnown(): boolean {
    return this.stored !== undefined && this.ownerFonts.isKnown && this.registry.isKnown;
  }

  /** With no store, those of a new sign. */
  get surroundings(): Surroundings {
    const { timezone, locale, location } = this.stored?.sign ?? signSchema.parse({});
    return { timezone, locale, location, demo: this.environment.isDemo };
  }

  onModuleInit(): void {
    const watch = keepWatching({
      open: (signal) => this.settings.watchInstances({}, { signal }),
      onMessage: (message) => this.take(message),
    });
    // An instance's data may have come from its storage.
    const restores = onRestore(this.backups, () => {
      for (const { run } of this.list()) run?.updateNow();
    });
    this.cancels = [
      () => watch.stop(),
      () => restores.stop(),
      this.registry.changed.listen(() => this.reconcile()),
      this.ownerFonts.changed.listen(() => {
        for (const instance of this.list()) instance.review();
        this.reconcile();
      }),
      this.uploads.changed.listen((names) => {
        for (const { plan, run } of this.list()) {
          if (plan?.settings.uploadNames.some((name) => names.has(name))) run?.updateNow();
        }
      }),
      this.tools.clock.onJump(() => {
        for (const { run } of this.list()) run?.afterJump();
      }),
    ];
  }

  onModuleDestroy(): void {
    for (const cancel of this.cancels) cancel();
    for (const instance of this.list()) instance.close();
    this.stored = undefined;
  }

  /** In the order of the settings. */
  list(): Instance[] {
    return [...this.instances.values()];
  }

  find(name: string): Result<Instance, Status> {
    const instance = this.instances.get(name);
    if (instance) return ok(instance);
    const hint = didYouMean(name, this.instances.keys());
    return err(status("NOT_FOUND", "UNKNOWN_INSTANCE", `There is no instance called "${name}".`, { hint }));
  }

  /** Holds until the next call, even if the caller has gone: a scheduler that restarts finds its clips ready. */
  ask(demand: Demand, previews: readonly string[]): void {
    this.asked = { demand, previews };
    this.reconcile();
  }

  private take({ signJson, instances }: WatchInstancesResponse): void {
    this.stored = { sign: fromSignJson(signJson), entries: instances };
    this.reconcile();
  }

  private reconcile(): void {
    // Starting before the fonts and the installed plugins are known would fail some instances, and start others twice.
    if (!this.stored || !this.isKnown) return;
    const { sign, entries } = this.stored;
    // Before anyone has asked, the sign's own size is the best guess.
    const { demand, previews } = this.asked ?? { demand: { screen: pictureSize(sign.display) }, previews: [] };
    const assignments = assign(entries, {
      find: (id) => this.registry.find(id),
      previews,
      surroundings: this.surroundings,
    });
    const pluginIds = new Map(assignments.map(({ name, pluginId }) => [name, pluginId]));
    for (const [name, instance] of this.instances) {
      if (pluginIds.get(name) === instance.assignment.pluginId) continue;
      instance.remove();
      this.instances.delete(name);
    }
    this.tools.board.arrange([...pluginIds.keys()]);
    this.instances = new Map(
      assignments.map((assignment) => {
        const known = this.instances.get(assignment.name);
        if (known && !isDeepStrictEqual(known.demand, demand)) known.setDemand(demand);
        known?.reassign(assignment);
        return [assignment.name, known ?? new Instance(assignment, demand, this.tools, () => this.changed.send())];
      }),
    );
    this.reconciled.send();
    this.changed.send();
  }
}
