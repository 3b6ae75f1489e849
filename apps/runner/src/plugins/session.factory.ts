import { Injectable } from "@nestjs/common";
import type { Manifest } from "@glowsign/manifest";
import { invalidSettings } from "@glowsign/plugin-settings";
import { HttpClient } from "@glowsign/rpc";
import { err, ok, type ResultAsync, type Status } from "@glowsign/status";
import { DecodedCache } from "../host/decoded.cache.js";
import { Downloads } from "../host/downloads.js";
import { ImageShelf } from "../host/image-shelf.js";
import { InstanceHost } from "../host/instance-host.js";
import type { Journal } from "../host/journal.js";
import { OwnerUploads } from "../host/owner-uploads.js";
import type { Shelves } from "../host/shelves.js";
import { SystemMonitor } from "../host/system.monitor.js";
import { UploadShelf } from "../host/upload-shelf.js";
import { Sandbox } from "../sandbox/sandbox.js";
import type { Settings } from "../settings/instance-settings.js";
import type { Code } from "./code.builder.js";
import { Session, type Surroundings } from "./session.js";

export interface SessionSpec {
  /** For messages, and for the limit on requests. */
  readonly name: string;
  readonly manifest: Manifest;
  readonly code: Code;
  readonly settings: Pick<Settings, "configJson" | "grant" | "uploadNames">;
  readonly surroundings: Surroundings;
  readonly shelves: Shelves;
  readonly journal: Journal;
  /** The time that the `validate` hook sees. */
  readonly nowEpochMs: number;
}

@Injectable()
export class SessionFactory {
  constructor(
    private readonly sandbox: Sandbox,
    private readonly http: HttpClient,
    private readonly decoded: DecodedCache,
    private readonly uploads: OwnerUploads,
    private readonly monitor: SystemMonitor,
  ) {}

  /** Loads a plugin, and lets it check its settings. */
  open(spec: SessionSpec): ResultAsync<Session, Status> {
    return this.load(spec).andThrough((session) =>
      session.sandbox
        .validate(session.inputAt(spec.nowEpochMs))
        .andThen((problems) => (problems.length > 0 ? err(invalidSettings(problems)) : ok()))
        .orTee(() => session.close()),
    );
  }

  /** Runs the top level of a plugin's code, and none of its hooks. */
  load(spec: SessionSpec): ResultAsync<Session, Status> {
    const { name, manifest, code, settings, surroundings, shelves, journal } = spec;
    const downloads = new Downloads(this.http, name, surroundings.demo ? undefined : settings.grant);
    const uploads = new UploadShelf(this.uploads, settings.uploadNames);
    const host = new InstanceHost({
      downloads,
      decoded: this.decoded,
      images: new ImageShelf(code.bundle.images, downloads, this.decoded, shelves.images, uploads),
      monitor: manifest.permissions.system ? this.monitor : undefined,
      timezone: surroundings.timezone,
      shelves,
      journal,
    });
    return this.sandbox
      .load({
        name,
        bundle: code.bundle,
        isTrusted: code.isTrusted,
        memoryLimitMb: manifest.memory_mb,
        fonts: code.fonts,
        host,
      })
      .map((loaded) => new Session(manifest, settings.configJson, surroundings, loaded, downloads));
  }
}
