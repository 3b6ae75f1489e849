import { type Command, InvalidArgumentError, Option } from "commander";
import { PALETTES } from "../spectrum/bars.js";
import { ENCODINGS, MOST_CHANNELS, RATES } from "../spectrum/pcm-format.js";
import type { SpectrumOptions } from "../spectrum/play-spectrum.js";
import { addCommand, finish, signFolderOption } from "./command-parts.js";

export function addSpectrumCommand(program: Command): void {
  addCommand(program, "spectrum", {
    description: "Show the sound on standard input as a music visualiser, until it ends",
    examples: [
      "arecord -f cd | glowsign spectrum",
      "spectrum --palette fire < song.wav",
      "parec --rate 48000 --format s16le --channels 2 | glowsign spectrum --rate 48000",
    ],
  })
    .option("--bars <number>", "how many (default: one for every 4 pixels)", between(1, 512))
    .addOption(new Option("--palette <name>", "their colours").choices(Object.keys(PALETTES)).default("rainbow"))
    .addOption(
      new Option("--format <name>", "of samples that have no WAV header")
        .choices(Object.keys(ENCODINGS))
        .default("s16le"),
    )
    .option("--rate <hertz>", "the same, for their rate", between(RATES.least, RATES.most), 44_100)
    .option("--channels <number>", "the same, for their channels", between(1, MOST_CHANNELS), 2)
    .option("--grpc-url <url>", "the sign's gRPC port, if a proxy has moved it: grpc://HOST:PORT or grpcs://", grpcUrl)
    .addOption(signFolderOption())
    .action(async (options: SpectrumOptions) => {
      const { playSpectrum } = await import("../spectrum/play-spectrum.js");
      await finish(playSpectrum(options));
      // A recorder that goes on would keep this process alive.
      process.stdin.destroy();
    });
}

function between(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It has to be a whole number from ${least} to ${most}.`);
  };
}

function grpcUrl(text: string): string {
  if (/^grpcs?:\/\/./.test(text) && URL.canParse(text.replace("grpc", "http"))) return text;
  throw new InvalidArgumentError("It looks like grpc://127.0.0.1:50051.");
}
