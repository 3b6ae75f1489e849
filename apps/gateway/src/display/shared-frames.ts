import { encodeFrame } from "@glowsign/api";
import type { Frame } from "@glowsign/proto/display";
import { keepWatching, Latest, type Stream, type Watch } from "@glowsign/rpc";

interface Source {
  readonly latest: Latest<Uint8Array>;
  readonly watch: Watch;
  viewers: number;
}

/**
 * One stream from a service for all viewers, and none while nobody looks. It is read at full speed, so a slow viewer
 * skips frames here instead of leaving them to queue between the two services.
 */
export class SharedFrames {
  private source: Source | undefined;

  constructor(private readonly call: (signal: AbortSignal) => Stream<{ readonly frame?: Frame }>) {}

  /** Encoded frames, until the signal is aborted. */
  async *frames(signal: AbortSignal): AsyncGenerator<Uint8Array, void> {
    const source = (this.source ??= this.open());
    source.viewers++;
    try {
      yield* source.latest.watch(signal);
    } finally {
      if (--source.viewers === 0) {
        source.watch.stop();
        this.source = undefined;
      }
    }
  }

  private open(): Source {
    const latest = new Latest<Uint8Array>();
    const watch = keepWatching({
      open: this.call,
      onMessage: ({ frame }) => {
        if (frame) latest.set(encodeFrame(frame));
      },
    });
    return { latest, watch, viewers: 0 };
  }
}
