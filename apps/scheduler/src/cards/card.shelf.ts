import { Injectable, type OnModuleDestroy } from "@nestjs/common";
import type { Scene } from "glowsign/sdk";
import { contentHash } from "@glowsign/files";
import { packClip, widthsOnWall } from "@glowsign/playback";
import type { ClipRef, Reel } from "@glowsign/proto/clip";
import type { Size } from "@glowsign/proto/common";
import type { WallShape } from "@glowsign/proto/reels";
import { rasterize } from "@glowsign/raster";
import { BlobReceiver, ReelClient } from "@glowsign/rpc";
import { type Cancel, Clock, Log } from "@glowsign/service";
import { err, ok, okAsync, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { Changes } from "../conductor/changes.js";

const RETRY_MS = 5000;
const RUNNER_DEADLINE_MS = 8000;

/** The scheduler draws its own scenes, so that an emergency needs no runner. One from outside goes to the runner. */
export type Card = { readonly scene: Scene } | { readonly sceneJson: string };

/** A card that is laid out for each size that a wall needs it at, or else one that has a size of its own. */
export type Design = ((size: Size) => Card) | { readonly scene: Scene; readonly size: Size };

interface Drawn {
  readonly clip: ClipRef;
  /** By hash. Empty for one that was taken over from the display. */
  readonly bytes: ReadonlyMap<string, Buffer>;
}

interface Slot {
  /** Names the card and the size that it is drawn, or being drawn, at. */
  signature: string;
  drawn?: Drawn;
}

/** The clips that come from no plugin: notifications, pushed pages, and the card for a mode that is empty. */
@Injectable()
export class CardShelf implements OnModuleDestroy {
  private slots = new Map<string, Slot>();
  private cancelRetry: Cancel | undefined;
  private isClosed = false;

  constructor(
    private readonly runner: ReelClient,
    private readonly changes: Changes,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  /** Keeps just these cards, and gives those that are drawn. It does not wait for the runner's: they are announced. */
  async stock(designs: ReadonlyMap<string, Design>, size: Size, wall?: WallShape): Promise<Record<string, Reel>> {
    this.slots = new Map([...designs.keys()].map((key) => [key, this.slots.get(key) ?? { signature: "" }]));
    for (const [key, design] of designs) {
      const slot = this.slots.get(key);
      const card = typeof design === "function" ? design(size) : design;
      const signature = contentHash(JSON.stringify([card, size, wall]));
      if (!slot || signature === slot.signature) continue;
      slot.signature = signature;
      const drawing =
        typeof design === "function" ? this.drawForWall(design, size, wall) : this.draw(card, design.size);
      const filling = this.fill(slot, card, drawing);
      if ("scene" in card) await filling;
    }
    return Object.fromEntries(
      [...this.slots].flatMap(([key, { drawn }]) => (drawn ? [[key, { clips: [drawn.clip], timed: false }]] : [])),
    );
  }

  /** Draws a card without keeping it, to find out whether it can be drawn. */
  check(card: Card, size: Size): ResultAsync<void, Status> {
    return this.draw(card, size).map(() => undefined);
  }

  adopt(reels: Readonly<Record<string, Reel>>): void {
    for (const [key, { clips }] of Object.entries(reels)) {
      if (clips[0]) this.slots.set(key, { signature: "", drawn: { clip: clips[0], bytes: new Map() } });
    }
  }

  bytesOf(hash: string): Buffer | undefined {
    return [...this.slots.values()].find(({ drawn }) => drawn?.bytes.has(hash))?.drawn?.bytes.get(hash);
  }

  onModuleDestroy(): void {
    this.isClosed = true;
    this.cancelRetry?.();
  }

  private async fill(slot: Slot, card: Card, drawing: ResultAsync<Drawn, Status>): Promise<void> {
    const { signature } = slot;
    const drawn = await drawing;
    if (slot.signature !== signature || this.isClosed) return;
    if (drawn.isOk()) {
      slot.drawn = drawn.value;
      if ("sceneJson" in card) this.changes.announce();
    } else if (drawn.error.reason === "SERVICE_UNAVAILABLE") {
      slot.signature = "";
      this.cancelRetry?.();
      this.cancelRetry = this.clock.after(RETRY_MS, () => this.changes.announce());
    } else {
      this.log.warn(drawn.error);
    }
  }

  private drawForWall(cardAt: (size: Size) => Card, size: Size, wall?: WallShape): ResultAsync<Drawn, Status> {
    return this.draw(cardAt(size), size).andThen((own) => {
      const drawings = widthsOnWall(size.width, wall, own.clip.pace?.motion).map((width) =>
        width === size.width ? okAsync(own) : this.draw(cardAt({ ...size, width }), { ...size, width }),
      );
      return ResultAsync.combine(drawings).map(([first = own, ...others]) => ({
        clip: others.length > 0 ? { ...first.clip, alternates: { clips: others.map(({ clip }) => clip) } } : first.clip,
        bytes: new Map([first, ...others].flatMap(({ bytes }) => [...bytes])),
      }));
    });
  }

  private draw(card: Card, size: Size): ResultAsync<Drawn, Status> {
    // Slow enough to read, whatever the size of the lettering.
    const pixelsPerSecond = Math.max(40, size.height * 1.5);
    const forGood = { validFromEpochMs: 0, validUntilEpochMs: Number.MAX_SAFE_INTEGER };
    if ("sceneJson" in card) {
      const drawing = new ResultAsync(this.drawInRunner(card.sceneJson, size, pixelsPerSecond));
      return drawing.map(({ clip, bytes }) => ({ clip: { ...clip, ...forGood }, bytes }));
    }
    return rasterize(card.scene, { ...size, pixelsPerSecond }).map(({ clip, pace }) => {
      const { hash, bytes } = packClip(clip);
      return { clip: { hash, width: clip.width, pace, ...forGood }, bytes: new Map([[hash, bytes]]) };
    });
  }

  private async drawInRunner(sceneJson: string, size: Size, pixelsPerSecond: number): Promise<Result<Drawn, Status>> {
    const receiver = new BlobReceiver();
    let bytes: Buffer | undefined;
    for await (const message of this.runner.renderScene(
      { sceneJson, size, pixelsPerSecond },
      { deadlineMs: RUNNER_DEADLINE_MS },
    )) {
      if (message.isErr()) return err(message.error);
      const { chunk, clip } = message.value;
      if (chunk) bytes = receiver.add(chunk)?.bytes;
      if (clip && bytes) return ok({ clip, bytes: new Map([[clip.hash, bytes]]) });
    }
    return err(status("UNAVAILABLE", "SERVICE_UNAVAILABLE", "The runner stopped before it had drawn the scene."));
  }
}
