import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { Injectable } from "@nestjs/common";
import { INSTALLED_LIMITS, packageHash, readPackageFolder, unpackArchive, writePackageFolder } from "@glowsign/package";
import type { PackageRef } from "@glowsign/proto/installs";
import { PackageClient } from "@glowsign/rpc";
import { Environment } from "@glowsign/service";
import { err, ok, type Result, ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { readBlob } from "../host/read-blob.js";

const READ_DEADLINE_MS = 60_000;

/** Our own copies of the store's packages. The folder can be thrown away at any time that the runner is stopped. */
@Injectable()
export class PackageMirror {
  private readonly root: string;
  private readonly copies = new Map<string, ResultAsync<void, Status>>();
  private removing = Promise.resolve();

  constructor(
    { dataDir }: Environment,
    private readonly packages: PackageClient,
  ) {
    this.root = join(dataDir, "runner", "packages");
  }

  /** A folder of plugin folders that holds only this one. */
  searchPathOf({ hash }: PackageRef): string {
    return join(this.root, hash);
  }

  /** The plugin's folder, fetched if it is not there. */
  obtain(wanted: PackageRef): ResultAsync<string, Status> {
    const { hash, pluginId } = wanted;
    const folder = join(this.searchPathOf(wanted), pluginId);
    const copy = this.copies.get(hash) ?? this.copy(hash, folder).orTee(() => this.copies.delete(hash));
    this.copies.set(hash, copy);
    return copy.map(() => folder);
  }

  async keepOnly(isNeeded: (hash: string) => boolean): Promise<void> {
    for (const hash of await readdir(this.root).catch(() => [])) {
      if (isNeeded(hash)) continue;
      // Whoever asks for it again meanwhile waits for the removal, and then gets a new copy.
      this.copies.delete(hash);
      await (this.removing = remove(join(this.root, hash)));
    }
  }

  /** A copy is not synced to the disk, so one from before this start counts only if its hash is right. */
  private copy(hash: string, folder: string): ResultAsync<void, Status> {
    return safeTryOn(this, async function* () {
      await this.removing;
      const held = await readPackageFolder(folder, { limits: INSTALLED_LIMITS, includes: () => true });
      if (held.isOk() && packageHash(held.value) === hash) return ok();
      const files = yield* new ResultAsync(this.read(hash)).andThen((bytes) => unpackArchive(bytes, INSTALLED_LIMITS));
      if (packageHash(files) !== hash) {
        const hint = "Install the plugin again.";
        return err(status("DATA_LOSS", "PACKAGE_DAMAGED", "The store's copy of the plugin is damaged.", { hint }));
      }
      await remove(folder);
      return await writePackageFolder(files, folder);
    });
  }

  private read(hash: string): Promise<Result<Buffer, Status>> {
    return readBlob(
      this.packages.readPackage({ hash }, { deadlineMs: READ_DEADLINE_MS }),
      status("UNAVAILABLE", "PACKAGE_CUT_SHORT", "The store stopped before it had sent the whole plugin."),
    );
  }
}

function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true }).catch(() => undefined);
}
