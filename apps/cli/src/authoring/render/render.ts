import { writeFile } from "node:fs/promises";
import type { Manifest } from "@glowsign/manifest";
import { clipFrame, encodePng, enlargeToLeds } from "@glowsign/playback";
import { err, fromPromise, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { inWorkshop } from "../../serve/workshop.js";
import { print } from "../../terminal/print.js";
import { remark } from "../../terminal/remark.js";
import { asJson } from "../../terminal/text.js";
import { printLogAndWarnings } from "../remarks.js";
import { tellingPhaseMs } from "../still.js";
import { choosePlugin, fieldValues, type Motion, motionOf, succeeded, type Tried, tryPlugin } from "../trial.js";
import { encodeGif } from "./gif.js";
import { readRenderFlags, type RenderFlags, type RenderJob } from "./render-flags.js";

const STANDARD_OUTPUT = "-";
const LONGEST_GIF_MS = 120_000;
const LONGEST_SIDE = 16_384;
const MOST_PIXELS = 2 ** 26;

/** Gives the path of the file that it wrote, if it wrote one. */
export function render(name: string, flags: RenderFlags): ResultAsync<string | undefined, Status> {
  return readRenderFlags(flags).asyncAndThen((job) =>
    inWorkshop((plugins) => tryPlugin(plugins, { ...job.request, ...choosePlugin(name) }), job)
      .andTee(printLogAndWarnings)
      .andThen(succeeded)
      .andThen((tried) => {
        if (job.format === "json") return write(job.out ?? STANDARD_OUTPUT, `${asJson(summaryOf(tried))}\n`);
        const { id } = JSON.parse(tried.manifestJson) as Manifest;
        return firstPicture(tried)
          .andThen((motion) => draw(motion, job))
          .asyncAndThen((bytes) => write(job.out ?? `${id}.${job.format}`, bytes));
      }),
  );
}

function summaryOf({ modes, fields, document }: Tried): object {
  return {
    modes: modes.flatMap(({ mode, live, pictures }) => pictures.map(({ texts }) => ({ mode, live, texts }))),
    fields: fieldValues(fields),
    document,
  };
}

function firstPicture(tried: Tried): Result<Motion, Status> {
  const [first, ...others] = tried.modes.flatMap(({ mode, pictures }) => pictures.map((each) => ({ ...each, mode })));
  if (!first) {
    const hint = "`render` gave null, or there is none. Try other --config or --now; --format json shows its fields.";
    return err(status("NOT_FOUND", "NOTHING_TO_SHOW", "The plugin has nothing to show.", { hint }));
  }
  if (others.length > 0) {
    remark(`This is the mode ${first.mode}. Choose another with --mode: ${others.map(({ mode }) => mode).join(", ")}.`);
  }
  return ok(motionOf(tried, first));
}

function draw({ clip, pace }: Motion, { format, scale, atMs }: RenderJob): Result<Uint8Array, Status> {
  const [width, height] = [clip.width * scale, clip.height * scale];
  if (Math.max(width, height) > LONGEST_SIDE || width * height > MOST_PIXELS) {
    const message = `A picture of ${width}x${height} is past the limit of ${LONGEST_SIDE} a side or 64 megapixels.`;
    return err(status("OUT_OF_RANGE", "PICTURE_TOO_LARGE", message, { hint: "Use a smaller --scale or --size." }));
  }
  if (format === "png") return ok(encodePng(enlargeToLeds(clipFrame(clip, atMs ?? tellingPhaseMs(clip)), scale)));
  if (pace.passMs > LONGEST_GIF_MS) {
    const [whole, part] = [Math.round(pace.passMs / 1000), LONGEST_GIF_MS / 1000];
    remark(`One pass takes ${whole} s, and the GIF holds ${part} s of it. --at starts it later.`);
  }
  return ok(encodeGif(clip, { fromMs: atMs ?? 0, lengthMs: Math.min(pace.passMs, LONGEST_GIF_MS), scale }));
}

function write(path: string, content: string | Uint8Array): ResultAsync<string | undefined, Status> {
  if (path === STANDARD_OUTPUT) return print(content);
  return fromPromise(writeFile(path, content), (cause) =>
    status("FAILED_PRECONDITION", "WRITE_FAILED", `Could not write ${path}.`, {
      cause,
      hint: "Give --out a file in a folder that exists, and that this user may write to.",
    }),
  ).map(() => path);
}
