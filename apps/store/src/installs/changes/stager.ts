import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import { Injectable } from "@nestjs/common";
import { readIfPresent } from "@glowsign/files";
import { checkSdk, type Manifest, MANIFEST_FILE, readPlugin } from "@glowsign/manifest";
import { type PackageFiles, packageHash, packArchive, unpackArchive, writePackageFolder } from "@glowsign/package";
import { newest, newestFirst, permissionsOf, type VersionWish } from "@glowsign/registry";
import { err, fromPromise, ok, type Result, ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { SettingsService } from "../../settings/settings.service.js";
import type { Release } from "../ledger/ledger.js";
import { PackageShelf } from "../ledger/package.shelf.js";
import { BundledRegistry } from "../market/bundled.registry.js";
import { addDependencies } from "../npm/add-dependencies.js";
import type { Run } from "../operations/operation.js";
import { Credentials } from "../sources/credentials.js";
import { contentChanged } from "../sources/failures.js";
import { type Candidate, type Errand, fetchPackage, ReleaseFinder } from "../sources/release.finder.js";
import { describeSource, type Source } from "../sources/source.js";
import { refusePython } from "./python-plugin.js";

export const UPLOAD_FILE = "upload.tgz";

/** A plugin that has been fetched and read, and has changed nothing yet. */
export interface Staged {
  readonly id: string;
  readonly release: Release;
  readonly archive: Buffer;
  /** What its registry showed the owner. */
  readonly listedPermissions?: readonly string[];
}

/** A packed file has one version, which is known only once it is fetched. */
export type Choice = Omit<Candidate, "version"> & { readonly version?: string };

/** Gets a version of a plugin from its source into the staging folder, and checks all that needs no sandbox. */
@Injectable()
export class Stager {
  constructor(
    private readonly finder: ReleaseFinder,
    private readonly shelf: PackageShelf,
    private readonly credentials: Credentials,
    private readonly bundled: BundledRegistry,
    private readonly settings: SettingsService,
  ) {}

  choose(run: Run, source: Source, pluginId: string, wish: VersionWish): ResultAsync<Choice, Status> {
    const given = this.credentials.of(run.operation.id);
    const kept = this.credentials.of(source.url);
    const errand: Errand = { access: given?.url === source.url ? { ...kept, ...given } : kept, signal: run.signal };
    return safeTryOn(this, async function* () {
      if (source.kind === "upload") return ok({ fetch: () => this.readUpload(run) });
      if (source.kind === "package") return ok({ fetch: () => fetchPackage(source.url, errand) });
      const { candidates, fetchHead } = yield* this.finder.find(source, pluginId, errand);
      const chosen = newest(candidates, wish);
      if (chosen) return ok(chosen);
      if (candidates.length === 0 && fetchHead) {
        const head = await this.inScratch(run, fetchHead);
        if (head.isOk()) yield* await this.checkLanguage(head.value);
      }
      return err(noSuchVersion(source, candidates, wish));
    });
  }

  /** `expectedId` is given when the plugin was asked for by its id. */
  stage(run: Run, source: Source, choice: Choice, expectedId?: string): ResultAsync<Staged, Status> {
    return safeTryOn(this, async function* () {
      const published = yield* this.inScratch(run, (scratch) => choice.fetch(scratch));
      yield* await this.checkLanguage(published);
      const manifest = yield* this.inScratch(run, (scratch) => readManifestOf(published, scratch));
      const { id, version, requires } = manifest;
      if (expectedId !== undefined && id !== expectedId) {
        const message = `${describeSource(source)} sent the plugin "${id}" where "${expectedId}" was asked for.`;
        return err(status("FAILED_PRECONDITION", "WRONG_PLUGIN", message));
      }
      const contentHash = packageHash(published);
      if ((choice.contentHash ?? contentHash) !== contentHash) return err(contentChanged(id, version));

      run.report({ step: "dependencies" });
      const registry = this.settings.state.value?.config.sign.plugin_store.npm_registry;
      const files = yield* addDependencies(published, { registry, sourceUrl: source.url, signal: run.signal });
      const release: Release = {
        ...{ version, sourceVersion: choice.version ?? version, source, commit: choice.commit, contentHash },
        ...{ packageHash: packageHash(files), permissions: permissionsOf(manifest), requires },
      };
      return ok({ id, release, archive: await packArchive(files), listedPermissions: choice.permissions });
    });
  }

  private async checkLanguage(files: PackageFiles): Promise<Result<void, Status>> {
    const bundledIds = (await this.bundled.entries()).map(({ id }) => id);
    return refusePython(files, bundledIds);
  }

  private readUpload({ operation }: Run): ResultAsync<PackageFiles, Status> {
    const gone = status("FAILED_PRECONDITION", "NO_SOURCE", "The plugin came from an uploaded file.", {
      hint: "Install a newer file to update it.",
    });
    return readIfPresent(join(this.shelf.stagingOf(operation.id), UPLOAD_FILE)).andThen((bytes) =>
      bytes ? unpackArchive(bytes) : err(gone),
    );
  }

  private inScratch<T>({ operation }: Run, work: (folder: string) => ResultAsync<T, Status>): ResultAsync<T, Status> {
    const staging = this.shelf.stagingOf(operation.id);
    const made = mkdir(staging, { recursive: true }).then(() => mkdtemp(join(staging, "scratch-")));
    return fromPromise(made, (cause) =>
      status("INTERNAL", "WRITE_FAILED", "Could not make a staging folder.", { cause, hint: "Is the disk full?" }),
    ).andThen(
      (folder) =>
        new ResultAsync(Promise.resolve(work(folder)).finally(() => rm(folder, { recursive: true, force: true }))),
    );
  }
}

/** Only the files that describe it are written, to spare the card. */
function readManifestOf(files: PackageFiles, scratch: string): ResultAsync<Manifest, Status> {
  const description = new Map([...files].filter(([path]) => /^[^/]+\.json$/.test(path)));
  return writePackageFolder(description, scratch)
    .andThen(() => readPlugin(scratch))
    .mapErr((failure) => (failure.reason === "MANIFEST_MISSING" ? noManifest(files) : failure))
    .map(({ manifest }) => manifest)
    .andThrough(checkSdk);
}

function noManifest(files: PackageFiles): Status {
  const suffix = `/${MANIFEST_FILE}`;
  const folders = [...files.keys()]
    .filter((path) => path.endsWith(suffix))
    .map((path) => path.slice(0, -suffix.length));
  return status("NOT_FOUND", "MANIFEST_MISSING", `This is not a plugin: it has no ${MANIFEST_FILE} at its top.`, {
    hint:
      folders.length > 0
        ? `Name the plugin's folder as the path: ${folders.slice(0, 10).join(", ")}.`
        : "Check the address.",
  });
}

function noSuchVersion(source: Source, candidates: readonly Candidate[], { range }: VersionWish): Status {
  const where = describeSource(source);
  if (candidates.length === 0)
    return status("NOT_FOUND", "NO_RELEASES", `${where} has no release.`, {
      hint: "A release is a tag such as v1.0.0. Its author has to push one.",
    });
  const versions = newestFirst(candidates).map(({ version }) => version);
  const message = range === undefined ? `${where} has only pre-releases.` : `${where} has no version ${range}.`;
  const advice = versions.some((version) => version.includes("-")) ? " A pre-release has to be asked for." : "";
  return status("NOT_FOUND", "VERSION_NOT_FOUND", message, {
    hint: `It has ${versions.slice(0, 8).join(", ")}.${advice}`,
  });
}
