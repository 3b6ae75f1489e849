import {
  type AddRegistryRequest,
  type AddRegistryResponse,
  type GetPreviewRequest,
  type GetPreviewResponse,
  type InstallInfo,
  type ListInstallsRequest,
  type ListInstallsResponse,
  type ListRegistriesResponse,
  MarketServiceService,
  type RemoveRegistryRequest,
  type RemoveRegistryResponse,
  type SearchPluginsRequest,
  type SearchPluginsResponse,
} from "@glowsign/proto/installs";
import { newest } from "@glowsign/registry";
import { type Reply, RpcController, toFailure } from "@glowsign/rpc";
import { ok, type Result, type Status } from "@glowsign/status";
import { type Installed, Ledger } from "../ledger/ledger.js";
import { UpdateChecker } from "../updates/update.checker.js";
import { BundledRegistry } from "./bundled.registry.js";
import { RegistryReader } from "./registry.reader.js";
import { search } from "./search.js";

@RpcController(MarketServiceService)
export class MarketController {
  constructor(
    private readonly bundled: BundledRegistry,
    private readonly registries: RegistryReader,
    private readonly ledger: Ledger,
    private readonly updates: UpdateChecker,
  ) {}

  async searchPlugins(request: SearchPluginsRequest): Promise<Result<SearchPluginsResponse, Status>> {
    const listings = await this.registries.listAll({ fresh: false });
    const all = [{ url: "", entries: await this.bundled.entries() }, ...listings].flatMap(({ url, entries }) =>
      entries.map((entry) => ({ entry, registry: url })),
    );
    const offers = search(all, request).map(({ entry, registry }) => {
      const latestVersion = newest(entry.versions)?.version ?? "";
      const current = this.ledger.get(entry.id)?.current;
      const isFromHere = current?.source.kind === "registry" && current.source.url === registry;
      const installedVersion = isFromHere ? current.version : registry === "" && !current ? latestVersion : "";
      return { entryJson: JSON.stringify(entry), registry, latestVersion, installedVersion };
    });
    return ok({ offers, problems: listings.flatMap(({ problem }) => (problem ? toFailure(problem) : [])) });
  }

  async getPreview({ pluginId, registry }: GetPreviewRequest): Promise<Result<GetPreviewResponse, Status>> {
    const preview = registry ? this.registries.preview(registry, pluginId) : this.bundled.preview(pluginId);
    return (await preview).map((png) => ({ png }));
  }

  listRegistries(): Reply<ListRegistriesResponse> {
    return ok({ urls: [...this.registries.urls] });
  }

  addRegistry({ url, token }: AddRegistryRequest): Reply<AddRegistryResponse> {
    return this.registries.add(url, token).map((added) => ({ url: added.url, pluginCount: added.entries.length }));
  }

  removeRegistry({ url }: RemoveRegistryRequest): Reply<RemoveRegistryResponse> {
    return this.registries.remove(url).map(() => ({}));
  }

  async listInstalls({ check }: ListInstallsRequest): Promise<Result<ListInstallsResponse, Status>> {
    if (check) await this.updates.check();
    const installs = this.ledger.plugins.map((installed) => this.describe(installed));
    return ok({ installs, checkedEpochMs: this.updates.checkedEpochMs });
  }

  private describe(installed: Installed): InstallInfo {
    const { id, current, previous } = installed;
    const error = this.updates.errorOf(id);
    return {
      pluginId: id,
      version: current.version,
      sourceKind: current.source.kind,
      sourceUrl: current.source.url,
      commit: current.commit ?? "",
      contentHash: current.contentHash,
      permissions: current.permissions,
      previousVersion: previous?.version ?? "",
      availableVersion: this.updates.availableFor(installed) ?? "",
      checkError: error && toFailure(error),
    };
  }
}
