import { type DataContext, definePlugin, setupCard } from "glowsign/sdk";
import { demoPlaying } from "./demo.js";
import { fetchPlaying, type Playing } from "./fetch-track.js";
import { drawTrack } from "./screen.js";
import type { Settings } from "./settings.generated.js";
import { leavesAt, nextChange, shareAt, type ShownTrack } from "./track.js";

export default definePlugin<Settings, Playing>({
  update: fetchPlaying,
  demo: demoPlaying,

  render(context) {
    const { config, data, now } = context;
    if (data.need) return setupCard({ icon: "music", title: "Music", need: data.need }, context);
    const track = shownTrack(context);
    return track ? drawTrack(track, config.color, now.getTime(), context) : null;
  },

  // While Home Assistant is away, nobody can say that a stream has stopped.
  live(context) {
    const track = shownTrack(context);
    return track?.isPaused === false && !(context.stale && !track.progress);
  },

  nextRender(context) {
    const track = shownTrack(context);
    return track && nextChange(track, context.config, context.now.getTime());
  },

  fields(context) {
    const track = shownTrack(context);
    return {
      state: { value: track ? (track.isPaused ? "paused" : "playing") : "idle", label: "State", icon: "play" },
      title: { value: track?.title, label: "Title", icon: "music" },
      artist: { value: track?.artist, label: "Artist", icon: "person" },
      album: { value: track?.album, label: "Album", icon: "music" },
      duration: { value: track?.progress?.durationSeconds, label: "Length (s)", icon: "clock" },
    };
  },

  validate: ({ config }) =>
    /^(media_player\.\w+)?$/.test(config.entity)
      ? []
      : [{ field: "entity", message: 'must be an entity ID such as "media_player.kitchen"' }],
});

/** A player may report a position past the end, so only old data is dropped there. */
function shownTrack({ config, data: { track }, now, stale }: DataContext<Settings, Playing>): ShownTrack | undefined {
  if (!track || (stale && shareAt(track, now.getTime()) === 1)) return undefined;
  return leavesAt(track, config) > now.getTime() ? track : undefined;
}
