import { Body, HttpCode, Post } from "@nestjs/common";
import type { ClipLayer, ModePreview, PreviewClip, SettingsPreviewReply } from "@glowsign/api";
import { ApiController, problemOf, problemOrNull, toProblem } from "@glowsign/http";
import { unpackClip } from "@glowsign/playback";
import { Bitmap, type Clip, type Layer } from "@glowsign/proto/clip";
import { Trial } from "@glowsign/proto/plugins";
import type { PreviewInstanceResponse } from "@glowsign/proto/settings";
import { InstanceClient } from "@glowsign/rpc";
import { type ResultAsync, type Status, status } from "@glowsign/status";
import type * as z from "zod";
import { instanceQuery, settingsObject } from "./saving.js";

/** It may have to wait for others first. */
const DEADLINE_MS = 45_000;
const MOST_PIXEL_MEGABYTES = 4;

const previewBody = instanceQuery.extend({
  config: settingsObject.describe(
    "The unsaved settings, whole. Stored secrets are filled in as they would be by a save.",
  ),
});

@ApiController("plugins/preview")
export class PreviewController {
  constructor(private readonly store: InstanceClient) {}

  @Post()
  @HttpCode(200)
  preview(
    @Body({ schema: previewBody }) body: z.output<typeof previewBody>,
  ): ResultAsync<SettingsPreviewReply, Status> {
    return this.store
      .previewInstance({ name: body.plugin_id, configJson: JSON.stringify(body.config) }, { deadlineMs: DEADLINE_MS })
      .map(toReply);
  }
}

async function toReply({ trial = Trial.create(), clips }: PreviewInstanceResponse): Promise<SettingsPreviewReply> {
  const warnings = trial.warnings.map(problemOf);
  const modes: ModePreview[] = [];
  let roomBytes = MOST_PIXEL_MEGABYTES * 1024 * 1024;
  for (const {
    mode,
    live,
    pictures: [picture],
  } of trial.modes) {
    const hash = picture?.clip?.hash ?? "";
    const bytes = clips[hash];
    const clip = bytes && (await unpackClip({ hash, bytes }).unwrapOr(undefined));
    const fits = clip !== undefined && sizeOf(clip) <= roomBytes;
    if (fits) roomBytes -= sizeOf(clip);
    else if (picture) warnings.push(toProblem(tooLarge(mode)));
    modes.push({ mode, live, texts: picture?.texts ?? [], clip: fits ? clipOf(clip) : null });
  }
  return {
    error: problemOrNull(trial.error),
    warnings,
    modes,
    log: trial.log.map(({ level, message }) => ({ level, message })),
  };
}

function sizeOf({ layers }: Clip): number {
  return layers.reduce((sum, { bitmap }) => sum + (bitmap ? bitmap.rgb.length + bitmap.alpha.length : 0), 0);
}

function clipOf({ width, height, layers }: Clip): PreviewClip {
  return { width, height, layers: layers.map(layerOf) };
}

function layerOf({ x, y, width, height, bitmap = Bitmap.create(), scroll, flip, windows }: Layer): ClipLayer {
  return {
    ...{ x, y, width, height },
    bitmap: { ...bitmap, rgb: bitmap.rgb.toString("base64"), alpha: bitmap.alpha.toString("base64") },
    scroll: scroll
      ? {
          pixels_per_second: scroll.pixelsPerSecond,
          loop_width: scroll.loopWidth,
          start_column: scroll.startColumn,
          hold_ms: scroll.holdMs,
        }
      : null,
    flip: flip ? { durations_ms: flip.durationsMs } : null,
    windows: windows.map(({ cycleMs, fromMs, untilMs }) => ({ cycle_ms: cycleMs, from_ms: fromMs, until_ms: untilMs })),
  };
}

function tooLarge(mode: string): Status {
  const message = `${mode ? `The mode "${mode}"` : "The picture"} is past a preview's limit of ${MOST_PIXEL_MEGABYTES} MB of pixels.`;
  return status("RESOURCE_EXHAUSTED", "PREVIEW_TOO_LARGE", message, {
    hint: "Save the settings to see it on the sign.",
  });
}
