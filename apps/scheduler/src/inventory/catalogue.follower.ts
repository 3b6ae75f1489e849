import { isDeepStrictEqual } from "node:util";
import { Injectable, type OnModuleDestroy } from "@nestjs/common";
import type { Size } from "@glowsign/proto/common";
import type { WatchCatalogueRequest } from "@glowsign/proto/reels";
import { BlobReceiver, keepWatching, ReelClient, type Watch } from "@glowsign/rpc";
import { Changes } from "../conductor/changes.js";
import { Inventory } from "./inventory.js";

export interface ClipOrder extends Omit<WatchCatalogueRequest, "heldClips"> {
  readonly screen: Size;
}

/** Fills the inventory from the runner. */
@Injectable()
export class CatalogueFollower implements OnModuleDestroy {
  private order: ClipOrder | undefined;
  private watch: Watch | undefined;
  private isClosed = false;

  constructor(
    private readonly runner: ReelClient,
    private readonly inventory: Inventory,
    private readonly changes: Changes,
  ) {}

  /** Asking for the same again does nothing. */
  ask(order: ClipOrder): void {
    if (this.isClosed || isDeepStrictEqual(order, this.order)) return;
    this.inventory.markLoading(order.previews.filter((name) => !this.order?.previews.includes(name)));
    this.order = order;
    this.watch?.stop();

    let blobs = new BlobReceiver();
    this.watch = keepWatching({
      open: (signal) => {
        blobs = new BlobReceiver();
        return this.runner.watchCatalogue({ ...order, heldClips: this.inventory.heldClips }, { signal });
      },
      onMessage: ({ chunk, catalogue }) => {
        const blob = chunk && blobs.add(chunk);
        if (blob) this.inventory.addBlob(blob);
        if (!catalogue) return;
        this.inventory.accept(catalogue, order.screen, order.wall);
        this.changes.announce();
      },
    });
  }

  onModuleDestroy(): void {
    this.isClosed = true;
    this.watch?.stop();
  }
}
