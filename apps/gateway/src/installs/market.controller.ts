import { Body, Delete, Get, HttpCode, Post, Query, StreamableFile } from "@nestjs/common";
import * as z from "zod";
import {
  API_PREFIX,
  type InstallSourceKind,
  type OfferedPlugin,
  type RegistriesReply,
  type RegistryAddedReply,
  type StoreListReply,
  type UpdatesReply,
} from "@glowsign/api";
import { ApiController, isoTimeOrNull, problemOf, problemOrNull, textOrNull } from "@glowsign/http";
import type { ListInstallsResponse, Offer } from "@glowsign/proto/installs";
import type { RegistryEntry } from "@glowsign/registry";
import { MarketClient } from "@glowsign/rpc";
import type { ResultAsync, Status } from "@glowsign/status";
import { address, PATIENTLY, token } from "./installs.controller.js";

const search = z.object({
  query: z.string().max(200).default("").describe("Words that all have to match."),
  category: z.string().min(1).optional().describe("Only this category."),
  tag: z.string().min(1).optional().describe("Only those with this tag."),
  verified: z.stringbool().default(false).describe("Only those that their registry has verified."),
});
const preview = z.object({
  plugin_id: z.string().min(1).describe("The plugin's id."),
  registry: address.optional().describe("The registry that lists it, unless it is bundled."),
});
const registry = z.object({ url: address.describe("The address of its plugins.json.") });
const newRegistry = registry.extend({ token });

@ApiController("plugins")
export class MarketController {
  constructor(private readonly market: MarketClient) {}

  @Get("store/list")
  list(@Query({ schema: search }) { verified, ...rest }: z.output<typeof search>): ResultAsync<StoreListReply, Status> {
    return this.market
      .searchPlugins({ ...rest, verifiedOnly: verified }, PATIENTLY)
      .map(({ offers, problems }) => ({ plugins: offers.map(offerOf), problems: problems.map(problemOf) }));
  }

  @Get("store/preview.png")
  preview(@Query({ schema: preview }) query: z.output<typeof preview>): ResultAsync<StreamableFile, Status> {
    return this.market
      .getPreview({ pluginId: query.plugin_id, registry: query.registry }, PATIENTLY)
      .map(({ png }) => new StreamableFile(png, { type: "image/png" }));
  }

  @Get("registries")
  registries(): ResultAsync<RegistriesReply, Status> {
    return this.market.listRegistries({}).map(({ urls }) => ({ registries: urls.map((url) => ({ url })) }));
  }

  @Post("registries")
  @HttpCode(200)
  addRegistry(
    @Body({ schema: newRegistry }) body: z.output<typeof newRegistry>,
  ): ResultAsync<RegistryAddedReply, Status> {
    return this.market.addRegistry(body, PATIENTLY).map(({ url, pluginCount }) => ({ url, plugin_count: pluginCount }));
  }

  @Delete("registries")
  removeRegistry(@Query({ schema: registry }) { url }: z.output<typeof registry>): ResultAsync<null, Status> {
    return this.market.removeRegistry({ url }).map(() => null);
  }

  @Get("updates")
  updates(): ResultAsync<UpdatesReply, Status> {
    return this.market.listInstalls({ check: false }).map(updatesOf);
  }

  @Post("updates/check")
  @HttpCode(200)
  checkForUpdates(): ResultAsync<UpdatesReply, Status> {
    return this.market.listInstalls({ check: true }, PATIENTLY).map(updatesOf);
  }
}

function offerOf({ entryJson, registry: url, latestVersion, installedVersion }: Offer): OfferedPlugin {
  const entry = JSON.parse(entryJson) as RegistryEntry;
  const ownPreview = `${API_PREFIX}/plugins/store/preview.png?plugin_id=${entry.id}`;
  return {
    ...entry,
    screenshots: url === "" ? entry.screenshots.map(() => ownPreview) : entry.screenshots,
    permissions: entry.permissions ?? null,
    registry: textOrNull(url),
    latest_version: textOrNull(latestVersion),
    installed_version: textOrNull(installedVersion),
  };
}

function updatesOf({ installs, checkedEpochMs }: ListInstallsResponse): UpdatesReply {
  return {
    plugins: installs.map((install) => ({
      id: install.pluginId,
      version: install.version,
      source: { kind: install.sourceKind as InstallSourceKind, url: textOrNull(install.sourceUrl) },
      commit: textOrNull(install.commit),
      content_hash: install.contentHash,
      permissions: install.permissions,
      previous_version: textOrNull(install.previousVersion),
      available_version: textOrNull(install.availableVersion),
      error: problemOrNull(install.checkError),
    })),
    checked_at: isoTimeOrNull(checkedEpochMs),
  };
}
