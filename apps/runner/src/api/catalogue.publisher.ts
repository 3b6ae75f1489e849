import { isDeepStrictEqual } from "node:util";
import { Injectable } from "@nestjs/common";
import type { Catalogue } from "@glowsign/proto/reels";
import { Latest } from "@glowsign/rpc";
import { reelsOf } from "../instances/instance-views.js";
import { InstanceRoster } from "../instances/instance.roster.js";
import { hashesIn } from "../reels/output.js";

export interface Publication {
  readonly catalogue: Catalogue;
  /** Each clip that the catalogue names, by its hash. */
  readonly clips: ReadonlyMap<string, Buffer | undefined>;
}

/** Each instance that is loading beyond this many keeps the next catalogue back by a millisecond. */
const FEW_LOADING = 20;

/**
 * Makes one catalogue of all that changed in a turn of the event loop, and none if it came to the same. A catalogue
 * lists every instance, so while many are loading it waits for several of them.
 */
@Injectable()
export class CataloguePublisher {
  private readonly latest = new Latest<Publication>();
  private cancelPending: (() => void) | undefined;
  private restMs = 0;

  constructor(private readonly roster: InstanceRoster) {
    roster.changed.listen(() => this.schedule());
  }

  /** The first one is of this very moment, so it answers what the caller has just asked for. */
  watch(signal: AbortSignal): AsyncIterable<Publication> {
    this.publish();
    return this.latest.watch(signal);
  }

  private schedule(): void {
    if (this.cancelPending) return;
    if (this.restMs > 0) {
      const timer = setTimeout(() => this.publish(), this.restMs);
      this.cancelPending = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(() => this.publish());
      this.cancelPending = () => clearImmediate(immediate);
    }
  }

  private publish(): void {
    this.cancelPending?.();
    this.cancelPending = undefined;
    if (!this.roster.isKnown) return;
    const clips = new Map<string, Buffer | undefined>();
    const instances = this.roster.list().map((instance) => {
      const reels = reelsOf(instance);
      for (const hash of hashesIn(reels.modes)) clips.set(hash, instance.showcase.output?.clips.get(hash));
      return reels;
    });
    const catalogue = { instances };
    if (!isDeepStrictEqual(catalogue, this.latest.value?.catalogue)) this.latest.set({ catalogue, clips });
    this.restMs = instances.filter(({ loading }) => loading).length - FEW_LOADING;
  }
}
