import { asRecord, type EffectContext, httpStatusOf, messageOf, PluginError, type UpdateContext } from "glowsign/sdk";
import { readPlayer, readPushed } from "./read-track.js";
import type { Settings } from "./settings.generated.js";
import { leavesAt, type ShownTrack, type Track } from "./track.js";

export interface Playing {
  readonly track?: ShownTrack;
  /** What the owner has yet to enter. */
  readonly need?: string;
}

const COVER_AGE_SECONDS = 3600;
/** Updates come every few seconds, and a cover that cannot be had should not be asked for at each. */
const COVER_RETRY_SECONDS = 60;

/** A pushed track wins for as long as it lasts. */
export async function fetchPlaying(context: UpdateContext<Settings, Playing>): Promise<Playing> {
  const { config, now, pushed } = context;
  const track = pushed && readPushed(pushed);
  if (track && leavesAt(track, config) > now.getTime()) return { track: await withCover(track, context) };
  if (config.push_only) return {};
  const need = needOf(config);
  if (need) return pushed ? {} : { need };
  const played = readPlayer(await fetchState(context), now.getTime());
  return { track: played && (await withCover(played, context)) };
}

function needOf({ api_base, token, entity }: Settings): string | undefined {
  if (api_base === "") return "Add Home Assistant";
  if (token.trim() === "") return "Add a token";
  return entity === "" ? "Name a player" : undefined;
}

async function fetchState({ config, http }: EffectContext<Settings>): Promise<unknown> {
  const headers = { authorization: `Bearer ${config.token.trim()}` };
  const reply = await http
    .json(onHomeAssistant(`/api/states/${config.entity}`, config), { headers, maxAge: 0, tier: "memory" })
    .catch((cause: unknown) => {
      const status = httpStatusOf(cause);
      if (status === 401 || status === 403)
        throw new PluginError("Home Assistant refused the token.", {
          cause,
          hint: "Make a new long-lived access token.",
        });
      if (status === 404)
        throw new PluginError(`Home Assistant has no "${config.entity}".`, {
          cause,
          hint: "Check the entity ID and the address.",
        });
      throw cause;
    });
  if (typeof asRecord(reply).state === "string") return reply;
  throw new PluginError("The reply is not the state of a media player.", { hint: "Check Home Assistant's address." });
}

/** A cover's address has a key of its own, so the owner's token is never sent with it. */
async function withCover(
  { coverUrl, ...track }: Track,
  { config, http, cache, log }: EffectContext<Settings>,
): Promise<ShownTrack> {
  const failure = `no cover for ${track.title}`;
  if (coverUrl === undefined || (await cache.get(failure))) return track;
  try {
    const url = coverUrl.startsWith("/") ? onHomeAssistant(coverUrl, config) : coverUrl;
    return { ...track, cover: await http.image(url, { maxAge: COVER_AGE_SECONDS, tier: "memory" }) };
  } catch (error) {
    log.warn(`Cover: ${messageOf(error)}`);
    await cache.set(failure, true, { maxAge: COVER_RETRY_SECONDS, tier: "memory" });
    return track;
  }
}

function onHomeAssistant(path: string, { api_base }: Settings): string {
  return api_base.trim().replace(/(\/api)?\/*$/, "") + path;
}
