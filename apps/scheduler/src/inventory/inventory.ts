import { Injectable } from "@nestjs/common";
import { withAlternates } from "@glowsign/playback";
import type { ClipRef, Reel } from "@glowsign/proto/clip";
import type { Size } from "@glowsign/proto/common";
import type { Program } from "@glowsign/proto/program";
import type { Catalogue, WallShape } from "@glowsign/proto/reels";
import type { InstanceEntry } from "@glowsign/proto/store";
import type { Blob } from "@glowsign/rpc";
import { Clock, SMALLEST_JUMP_MS } from "@glowsign/service";
import { type Mode, screenKey, segmentKey } from "../planning/situation.js";
import { modesOf, restock, type Stock } from "./stock.js";

/** The instances' modes and clips. They outlast the runner, and can be taken over from the display. */
@Injectable()
export class Inventory {
  private stockList: readonly Stock[] = [];
  private reelsByKey = new Map<string, Reel>();
  /** By `nameOf` a clip: the difference between the two clocks when it came. */
  private arrivalOffsetsMs = new Map<string, number>();
  private readonly blobs = new Map<string, Buffer>();

  constructor(private readonly clock: Clock) {}

  /** A new array after each change. */
  get stocks(): readonly Stock[] {
    return this.stockList;
  }

  get heldClips(): string[] {
    return [...this.blobs.keys()];
  }

  bytesOf(hash: string): Buffer | undefined {
    return this.blobs.get(hash);
  }

  /** The store says which instances there are, so that removing one works without the runner. */
  modes(instances: readonly InstanceEntry[]): Mode[] {
    const stocks = new Map(this.stockList.map((stock) => [stock.instance, stock]));
    return instances.flatMap((entry) => modesOf(entry, stocks.get(entry.name)));
  }

  /** A clip keeps the life that it had left when the date was set, so that the picture does not stop for that. */
  reels(epochOffsetMs: number): Record<string, Reel> {
    const redated = (clip: ClipRef): ClipRef => {
      const jumpMs = Math.round(epochOffsetMs - (this.arrivalOffsetsMs.get(nameOf(clip)) ?? epochOffsetMs));
      if (Math.abs(jumpMs) <= SMALLEST_JUMP_MS) return clip;
      return {
        ...clip,
        validFromEpochMs: clip.validFromEpochMs + jumpMs,
        validUntilEpochMs: clip.validUntilEpochMs + jumpMs,
      };
    };
    return Object.fromEntries(
      [...this.reelsByKey].map(([key, reel]) => [key, { ...reel, clips: reel.clips.map(redated) }]),
    );
  }

  adopt(stocks: readonly Stock[], { reels, epochOffsetMs }: Program): void {
    this.stockList = stocks.map((stock) => ({ ...stock, loading: true }));
    this.setReels(
      this.stockList.flatMap(keysOf).map((key) => [key, reels[key]]),
      epochOffsetMs,
    );
  }

  addBlob({ hash, bytes }: Blob): void {
    this.blobs.set(hash, bytes);
  }

  /** Until the runner has answered for them. */
  markLoading(instances: readonly string[]): void {
    if (instances.length === 0) return;
    this.stockList = this.stockList.map((stock) =>
      instances.includes(stock.instance) ? { ...stock, loading: true } : stock,
    );
  }

  accept({ instances }: Catalogue, { width, height }: Size, wall?: WallShape): void {
    const known = new Map(this.stockList.map((stock) => [stock.instance, stock]));
    const reels: [string, Reel | undefined][] = [];
    this.stockList = instances.map((report) => {
      const before = known.get(report.name);
      const stock = restock(report, before, `${width}x${height}${wall ? ` in ${wall.width}, ${wall.spansAll}` : ""}`);
      const fresh = new Map(
        report.modes.flatMap(({ name, screen, segment }) => [
          [screenKey(name), screen],
          [segmentKey(name), segment],
        ]),
      );
      // A runner that has restarted has no last good picture of a failing instance, but we have.
      const keepsOld = stock.loading || (stock.trouble !== "" && stock.edition === before?.edition);
      for (const key of keysOf(stock))
        reels.push([key, fresh.get(key) ?? (keepsOld ? this.reelsByKey.get(key) : undefined)]);
      return stock;
    });
    this.setReels(reels, this.clock.epochMs() - this.clock.steadyMs());

    const clips = [...this.reelsByKey.values()].flatMap((reel) => reel.clips.flatMap(withAlternates));
    const named = new Set(clips.map(({ hash }) => hash));
    for (const hash of this.blobs.keys()) if (!named.has(hash)) this.blobs.delete(hash);
  }

  private setReels(reels: readonly (readonly [string, Reel | undefined])[], offsetMs: number): void {
    this.reelsByKey = new Map(reels.flatMap(([key, reel]) => (reel ? [[key, reel]] : [])));
    const names = [...this.reelsByKey.values()].flatMap(({ clips }) => clips.map(nameOf));
    this.arrivalOffsetsMs = new Map(names.map((name) => [name, this.arrivalOffsetsMs.get(name) ?? offsetMs]));
  }
}

function keysOf({ modes }: Stock): string[] {
  return modes.flatMap(({ name }) => [screenKey(name), segmentKey(name)]);
}

function nameOf({ hash, validUntilEpochMs }: ClipRef): string {
  return `${hash}@${validUntilEpochMs}`;
}
