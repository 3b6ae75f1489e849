import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import { packagePath } from "@glowsign/files";
import { checkRequirements, type PluginFolder } from "@glowsign/manifest";
import { Environment, Log } from "@glowsign/service";
import { didYouMean, err, type Result, type Status, status, toStatus } from "@glowsign/status";
import { Chore } from "../timing/chore.js";
import { Signal } from "../timing/signal.js";
import { FolderWatcher } from "./folder-watcher.js";
import { renewUsersOfLibraries } from "./libraries.js";
import { type Discovery, searchForPlugins, type SearchPath, winnersAmong } from "./plugin-search.js";

/** The plugins that there are, kept up with their files. It runs none of them. */
@Injectable()
export class PluginRegistry implements OnModuleInit, OnModuleDestroy {
  readonly changed = new Signal();
  /** Whether the store has yet said which plugins are installed. */
  isKnown = false;
  private installedPaths: readonly string[] = [];
  private byId = new Map<string, Discovery>();
  private readonly watcher: FolderWatcher;
  private readonly search: Chore;

  constructor(
    private readonly environment: Environment,
    private readonly log: Log,
  ) {
    this.search = new Chore(
      () => this.discover(),
      (thrown) => log.error(toStatus(thrown)),
    );
    this.watcher = new FolderWatcher(
      () => this.search.request(),
      (trouble) => log.warn(trouble),
    );
  }

  async onModuleInit(): Promise<void> {
    this.search.request();
    await this.search.done();
  }

  onModuleDestroy(): void {
    this.watcher.close();
  }

  /** Each path is a folder of plugin folders. Resolves once they have been searched. */
  async setInstalled(paths: readonly string[]): Promise<void> {
    if (!isDeepStrictEqual(paths, this.installedPaths)) {
      this.installedPaths = paths;
      this.search.request();
      await this.search.done();
    }
    if (this.isKnown) return;
    this.isKnown = true;
    this.changed.send();
  }

  /** In the order of the search, broken ones too. */
  list(): Discovery[] {
    return [...this.byId.values()];
  }

  /** A plugin that can be used, or why it cannot. */
  find(id: string): Result<PluginFolder, Status> {
    const found = this.byId.get(id);
    if (found) return found.plugin.andThrough((plugin) => this.checkNeedsOf(plugin));
    const hint = didYouMean(id, this.byId.keys()) ?? "`glowsign plugin list` shows the plugins that there are.";
    return err(status("NOT_FOUND", "PLUGIN_NOT_FOUND", `There is no plugin called "${id}".`, { hint }));
  }

  checkNeedsOf({ manifest }: PluginFolder): Result<void, Status> {
    return checkRequirements(manifest, (id) => this.byId.get(id)?.plugin.map((needed) => needed.manifest));
  }

  /** The first plugin of an id wins, so each path can replace a plugin of the ones after it. */
  private searchPaths(): SearchPath[] {
    const own = [...this.environment.pluginPaths, ...this.installedPaths].map((path) => ({
      folder: resolve(path),
      bundled: false,
    }));
    return [...own, { folder: packagePath("plugins"), bundled: true }];
  }

  private async discover(): Promise<void> {
    const earlier = this.list();
    const found = await this.watcher.renew(() =>
      Promise.all(this.searchPaths().map((path) => searchForPlugins(path, earlier, this.watcher))),
    );
    const winners = winnersAmong(found.flat());
    this.byId = new Map(renewUsersOfLibraries(winners, earlier).map((each) => [each.id, each]));

    const fresh = this.list().filter((each) => !earlier.includes(each));
    for (const { plugin, folder } of fresh) if (plugin.isErr()) this.log.warn(plugin.error, { folder });
    if (fresh.length > 0 || this.byId.size !== earlier.length) this.changed.send();
  }
}
