import { err, fromPromise, ok, type ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import { findSign } from "../sign/find-sign.js";
import { grpcLineTo } from "../sign/grpc-client.js";
import type { Palette } from "./bars.js";
import { ByteReader } from "./byte-reader.js";
import { inRealTime, spellsOf } from "./pace.js";
import type { PcmFormat } from "./pcm-format.js";
import { visualise } from "./visualise.js";
import { readWavHeader } from "./wav-header.js";

const PIXELS_PER_BAR = 4;

export interface SpectrumOptions extends Omit<PcmFormat, "encoding"> {
  readonly format: PcmFormat["encoding"];
  readonly bars?: number;
  readonly palette: Palette;
  readonly grpcUrl?: string;
  readonly dataDir: string;
}

/** Holds the sign while sound comes. When that pauses the sign goes back, and is taken again when it goes on. */
export function playSpectrum(options: SpectrumOptions): ResultAsync<undefined, Status> {
  return safeTry(async function* () {
    if (process.stdin.isTTY) return err(noSound("BAD_USAGE", "Standard input is a terminal, which has no sound."));
    const { client, toStatus } = yield* findSign(options.dataDir).andThen((sign) => grpcLineTo(sign, options.grpcUrl));
    const { status: { width = 0, height = 0 } = {} } = yield* fromPromise(client.getStatus({}), toStatus);
    const bars = options.bars ?? Math.ceil(width / PIXELS_PER_BAR);
    if (bars > width)
      return err(
        status("INVALID_ARGUMENT", "BAD_USAGE", `The sign is ${width} pixels wide, so ${bars} bars do not fit.`),
      );

    const sound = new ByteReader(process.stdin);
    const format = (yield* await readWavHeader(sound)) ?? { ...options, encoding: options.format };
    const pictures = visualise(sound, format, { width, height, bars, palette: options.palette });
    let hasPlayed = false;
    for await (const spell of spellsOf(inRealTime(pictures))) {
      const frames = async function* (): AsyncGenerator<{ frame: object }, void> {
        for await (const rgb of spell) yield { frame: { width, height, rgb } };
      };
      yield* fromPromise(client.pushFrames(frames()), toStatus);
      hasPlayed = true;
    }
    return hasPlayed ? ok(undefined) : err(noSound("SOUND_UNREADABLE", "Standard input ended before any sound came."));
  });
}

function noSound(reason: string, message: string): Status {
  return status("INVALID_ARGUMENT", reason, message, { hint: "Pipe it in: `arecord -f cd | glowsign spectrum`." });
}
