import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import { contentHash } from "@glowsign/files";
import type { Failure } from "@glowsign/proto/common";
import type { FontInfo } from "@glowsign/proto/pictures";
import { AssetKind, type WatchAssetsResponse } from "@glowsign/proto/store";
import type { FontData } from "@glowsign/raster";
import { AssetClient, keepWatching, Latest, toFailure, type Watch } from "@glowsign/rpc";
import { Log } from "@glowsign/service";
import { type Result, type Status, status } from "@glowsign/status";
import { DecodedCache } from "../host/decoded.cache.js";
import { readBlob } from "../host/read-blob.js";
import { Signal } from "../timing/signal.js";

const READ_DEADLINE_MS = 10_000;

export interface FontSet {
  /** Names the files that the fonts came from. */
  readonly hash: string;
  readonly byName: ReadonlyMap<string, FontData>;
}

/** The fonts that the owner has given the store. Every plugin can use them. */
@Injectable()
export class OwnerFonts implements OnModuleInit, OnModuleDestroy {
  readonly changed = new Signal();
  /** Each of the store's files, with why it could not be read, and the store's own warnings. */
  readonly listing = new Latest<{ readonly fonts: readonly FontInfo[]; readonly warnings: Failure[] }>();
  current: FontSet = { hash: contentHash(), byName: new Map() };
  /** Whether the store has yet said which there are. */
  isKnown = false;
  private watch: Watch | undefined;

  constructor(
    private readonly assets: AssetClient,
    private readonly decoded: DecodedCache,
    private readonly log: Log,
  ) {}

  onModuleInit(): void {
    this.watch = keepWatching({
      open: (signal) => this.assets.watchAssets({}, { signal }),
      onMessage: (message) => this.take(message),
    });
  }

  onModuleDestroy(): void {
    this.watch?.stop();
  }

  private async take({ assets, warnings }: WatchAssetsResponse): Promise<void> {
    const byName = new Map<string, FontData>();
    const parts: string[] = [];
    const fonts: FontInfo[] = [];
    for (const file of assets.filter(({ kind }) => kind === AssetKind.FONT)) {
      const { name, hash, pixelSize } = file;
      const font = await (await this.read(hash)).asyncAndThen((bytes) => this.decoded.font(bytes, pixelSize));
      fonts.push({ name, file, error: font.isErr() ? toFailure(font.error) : undefined });
      if (font.isErr()) {
        this.log.warn(font.error, { font: name });
        continue;
      }
      byName.set(name, font.value);
      parts.push(name, hash);
    }
    const hash = contentHash(...parts);
    if (!this.isKnown || hash !== this.current.hash) {
      this.isKnown = true;
      this.current = { hash, byName };
      this.changed.send();
    }
    this.listing.set({ fonts, warnings });
  }

  private read(hash: string): Promise<Result<Buffer, Status>> {
    return readBlob(
      this.assets.readAsset({ hash }, { deadlineMs: READ_DEADLINE_MS }),
      status("UNAVAILABLE", "ASSET_CUT_SHORT", "The store stopped before it had sent the whole font."),
    );
  }
}
