import { join } from "node:path";
import { Injectable, type OnModuleInit } from "@nestjs/common";
import * as z from "zod";
import { parseRegistry, type Registry, REGISTRY_FILE, type RegistryEntry } from "@glowsign/registry";
import { Clock, Log } from "@glowsign/service";
import { err, errAsync, ok, okAsync, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { DataFolder } from "../../disk/data-folder.js";
import { StateFile } from "../../disk/state-file.js";
import { type Access, accessTo, webAddress } from "../sources/access.js";
import { Credentials } from "../sources/credentials.js";
import { download } from "../sources/download.js";

const MOST_REGISTRIES = 20;
const REGISTRY_LIMIT_MB = 5;
const PREVIEW_LIMIT_MB = 1;
const PNG_SIGNATURE = "89504e470d0a1a0a";
const FRESH_MS = 60_000;
/** Someone is waiting for the listing, and the other registries may have answered. */
const LISTING_DEADLINE_MS = 8000;

const schema = z.object({ urls: z.array(z.string()).default([]) });

export interface Listing {
  readonly url: string;
  readonly entries: readonly RegistryEntry[];
  readonly problem?: Status;
}

/** The registries that the owner has added, and what they list. */
@Injectable()
export class RegistryReader implements OnModuleInit {
  private readonly file: StateFile<z.output<typeof schema>>;
  private readonly copies = new Map<string, { readonly registry: Registry; readonly readAtMs: number }>();

  constructor(
    folder: DataFolder,
    private readonly credentials: Credentials,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {
    this.file = new StateFile(join(folder.installs, "registries.json"), schema);
  }

  get urls(): readonly string[] {
    return this.file.value.urls;
  }

  get damage(): Status | undefined {
    return this.file.damage;
  }

  async onModuleInit(): Promise<void> {
    await this.file.load();
    if (this.damage) this.log.error(this.damage);
  }

  /** Only one that can be read is added. Adding one again replaces its token. */
  add(written: string, token: string | undefined): ResultAsync<Listing, Status> {
    return accessToRegistry(written, token).asyncAndThen((given) => {
      const { url } = given;
      if (this.urls.length >= MOST_REGISTRIES && !this.urls.includes(url))
        return errAsync(
          status("RESOURCE_EXHAUSTED", "TOO_MANY_REGISTRIES", `The limit is ${MOST_REGISTRIES} registries.`),
        );
      const access = { ...this.credentials.of(url), ...given };
      return this.fetch(access, AbortSignal.timeout(LISTING_DEADLINE_MS))
        .andThrough(() => this.file.change(({ urls }) => ({ urls: [...new Set([...urls, url])] })))
        .andThrough(() => this.credentials.keep(url, access))
        .map(({ entries }) => ({ url, entries }));
    });
  }

  remove(written: string): ResultAsync<void, Status> {
    return accessToRegistry(written).asyncAndThen(({ url }) => {
      if (!this.urls.includes(url)) return errAsync(unknown(url));
      this.copies.delete(url);
      return this.file
        .change(({ urls }) => ({ urls: urls.filter((each) => each !== url) }))
        .andThen(() => this.credentials.keepOnly((holder) => holder !== url));
    });
  }

  read(url: string, { fresh, signal }: { fresh: boolean; signal: AbortSignal }): ResultAsync<Registry, Status> {
    if (!this.urls.includes(url)) return errAsync(unknown(url));
    const copy = this.copies.get(url);
    if (copy && !fresh && this.clock.steadyMs() - copy.readAtMs < FRESH_MS) return okAsync(copy.registry);
    return this.fetch(this.credentials.of(url) ?? { url }, signal);
  }

  /** A registry that cannot be reached is listed as it was last read. */
  listAll({ fresh }: { fresh: boolean }): Promise<Listing[]> {
    const signal = AbortSignal.timeout(LISTING_DEADLINE_MS);
    return Promise.all(
      this.urls.map((url) =>
        this.read(url, { fresh, signal }).match(
          ({ entries, skipped }) => ({ url, entries, problem: skipped }),
          (problem) => ({ url, entries: this.copies.get(url)?.registry.entries ?? [], problem }),
        ),
      ),
    );
  }

  /** The web app loads nothing from outside, so the sign fetches this for it, and only from the registry's own site. */
  preview(url: string, pluginId: string): ResultAsync<Buffer, Status> {
    const signal = AbortSignal.timeout(LISTING_DEADLINE_MS);
    const none = status("NOT_FOUND", "NO_PREVIEW", `${url} has no PNG of "${pluginId}" on its own site.`);
    return this.read(url, { fresh: false, signal })
      .andThen(({ entries }) => {
        const [picture] = entries.find(({ id }) => id === pluginId)?.screenshots ?? [];
        if (!picture || new URL(picture).origin !== new URL(url).origin) return errAsync(none);
        return download({ url: picture, access: this.credentials.of(url), signal, limitMb: PREVIEW_LIMIT_MB });
      })
      .andThen((bytes) => (bytes.toString("hex", 0, 8) === PNG_SIGNATURE ? ok(bytes) : err(none)));
  }

  private fetch(access: Access, signal: AbortSignal): ResultAsync<Registry, Status> {
    const { url } = access;
    return download({ url, access, signal, limitMb: REGISTRY_LIMIT_MB })
      .andThen((bytes) => parseRegistry(bytes, url))
      .map(({ entries, skipped }) => ({ entries: entries.map((entry) => withWholeAddresses(entry, url)), skipped }))
      .andTee((registry) => this.copies.set(url, { registry, readAtMs: this.clock.steadyMs() }));
  }
}

/** An address that ends in a slash is that of the registry's folder. */
export function accessToRegistry(written: string, token?: string): Result<Access, Status> {
  return accessTo(written, token).map((access) =>
    access.url.endsWith("/") ? { ...access, url: access.url + REGISTRY_FILE } : access,
  );
}

/** A page will link to these, so one that is not on the web is dropped. */
function withWholeAddresses(entry: RegistryEntry, base: string): RegistryEntry {
  const whole = (address: string): string => (address && webAddress(address, base).unwrapOr(undefined)?.href) ?? "";
  return {
    ...entry,
    icon: /^[\w-]*$/.test(entry.icon) ? entry.icon : whole(entry.icon),
    screenshots: entry.screenshots.map(whole).filter(Boolean),
    repository: whole(entry.repository),
    versions: entry.versions.map((each) => ({ ...each, package: each.package && whole(each.package) })),
  };
}

function unknown(url: string): Status {
  return status("NOT_FOUND", "UNKNOWN_REGISTRY", `${url} is not one of this sign's registries.`, {
    hint: "`glowsign plugin registry list` shows them, and `glowsign plugin registry add` adds one.",
  });
}
