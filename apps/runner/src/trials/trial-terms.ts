import type { Field } from "glowsign/sdk";
import { readJsonText } from "@glowsign/files";
import { isObject, type JsonObject } from "@glowsign/manifest";
import type { Size } from "@glowsign/proto/common";
import type { TryPluginRequest } from "@glowsign/proto/plugins";
import { VegasMode } from "@glowsign/proto/reels";
import { signSchema } from "@glowsign/settings";
import { err, ok, Result, safeTry, type Status, status } from "@glowsign/status";
import { fromFieldInfo } from "../fields/field-info.js";
import type { Surroundings } from "../plugins/session.js";
import { checkSize } from "../reels/demand.js";
import type { DrawTarget } from "../sandbox/sandbox.js";

const MOST_SIZES = 16;

const RIBBON_KINDS = new Map<VegasMode, DrawTarget["vegas"]>([
  [VegasMode.SCROLL, "scroll"],
  [VegasMode.FIXED, "fixed"],
]);

/** A request for a trial, checked and with its defaults. */
export interface TrialTerms {
  readonly written: JsonObject;
  readonly secrets: readonly string[];
  readonly nowEpochMs: number;
  readonly surroundings: Surroundings;
  readonly sizes: readonly Size[];
  readonly mode: string | undefined;
  readonly vegas: DrawTarget["vegas"];
  readonly audit: boolean;
  readonly fields: readonly Field[];
  readonly checkOnly: boolean;
  readonly dataJson: string | undefined;
  readonly panelWidth: number | undefined;
}

export function termsOf(
  request: TryPluginRequest,
  sign: Surroundings,
  clockEpochMs: number,
): Result<TrialTerms, Status> {
  return safeTry(function* () {
    const { nowEpochMs = clockEpochMs, mode, checkOnly, dataJson, panelWidth } = request;
    const { value: written } = yield* readJsonText(request.settingsJson || "{}", "The settings");
    if (!isObject(written)) return refuse("INVALID_SETTINGS", 'The settings have to be an object: { "key": "value" }.');
    if (Number.isNaN(new Date(nowEpochMs).getTime()))
      return refuse("INVALID_TIME", "The time to draw at is not a date.");
    if (request.sizes.length > MOST_SIZES) return refuse("INVALID_SIZE", `The limit is ${MOST_SIZES} sizes at once.`);
    const surroundings = yield* surroundingsOf(request, sign);
    const sizes = yield* Result.combine(request.sizes.map(checkSize));
    const fields = yield* Result.combine(request.fields.map(fromFieldInfo));
    return ok({
      written,
      secrets: request.secrets,
      nowEpochMs,
      surroundings,
      sizes,
      mode,
      vegas: RIBBON_KINDS.get(request.vegas),
      audit: request.audit,
      fields,
      checkOnly,
      dataJson,
      panelWidth,
    });
  });
}

function surroundingsOf(
  { timezone, locale, location, demo }: TryPluginRequest,
  sign: Surroundings,
): Result<Surroundings, Status> {
  const parsed = signSchema.pick({ timezone: true, locale: true, location: true }).safeParse({
    timezone: timezone || sign.timezone,
    locale: locale || sign.locale,
    location: location ?? sign.location,
  });
  if (parsed.success) return ok({ ...parsed.data, demo });
  const problems = parsed.error.issues.map(({ path, message }) => `"${path.join(".")}" is not valid: ${message}`);
  return refuse("INVALID_SURROUNDINGS", `${problems.join("; ")}.`);
}

function refuse(reason: string, message: string): Result<never, Status> {
  return err(status("INVALID_ARGUMENT", reason, message));
}
