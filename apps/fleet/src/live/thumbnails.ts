import { Injectable } from "@nestjs/common";
import { encodePng } from "@glowsign/playback";
import { Clock } from "@glowsign/service";
import { err, ok, type ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import type { FleetSign } from "../signs/fleet.js";
import { Database } from "../storage/database.js";
import { KEYS } from "../storage/layout.js";
import { LiveViews } from "./live.views.js";

const FRESH_MS = 60_000;
const KEPT_MS = 7 * 86_400_000;
const PATIENCE_MS = 3000;

/** A sign is asked for its picture only when someone looks, so ten thousand that nobody looks at cost nothing. */
@Injectable()
export class Thumbnails {
  constructor(
    private readonly database: Database,
    private readonly views: LiveViews,
    private readonly clock: Clock,
  ) {}

  /** The hub makes the PNG from pixels, so no file of a sign's making reaches a browser. */
  of({ sign, name, isOnline }: FleetSign): ResultAsync<Buffer, Status> {
    const key = KEYS.thumbnail(sign.id);
    return safeTryOn(this, async function* () {
      const [kept, leftMs] = yield* this.database.ask((redis) => Promise.all([redis.getBuffer(key), redis.pttl(key)]));
      const isFresh = kept !== null && KEPT_MS - leftMs < FRESH_MS;
      const taken = isOnline && !isFresh ? await this.take(sign.id) : undefined;
      if (taken) yield* this.database.ask((redis) => redis.set(key, taken, "PX", KEPT_MS));
      const png = taken ?? kept;
      return png ? ok(png) : err(status("NOT_FOUND", "NO_PICTURE", `The hub has no picture of ${name}.`));
    });
  }

  private async take(id: string): Promise<Buffer | undefined> {
    const looking = new AbortController();
    const cancel = this.clock.after(PATIENCE_MS, () => looking.abort());
    const { value: frame } = await this.views.frames(id, looking.signal, 0).next();
    cancel();
    looking.abort();
    return frame ? encodePng(frame) : undefined;
  }
}
