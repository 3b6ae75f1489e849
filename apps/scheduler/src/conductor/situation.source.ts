import { Injectable } from "@nestjs/common";
import { clipOfReel } from "@glowsign/playback";
import type { Reel } from "@glowsign/proto/clip";
import { Clock, SMALLEST_JUMP_MS } from "@glowsign/service";
import { type DisplaySettings, pictureSize } from "@glowsign/settings";
import { CardShelf, type Design } from "../cards/card.shelf.js";
import { emptyModeScene } from "../cards/empty-mode.scene.js";
import { messageScene } from "../cards/message.scene.js";
import { CatalogueFollower } from "../inventory/catalogue.follower.js";
import { Inventory } from "../inventory/inventory.js";
import { modeOfPage, PageBook } from "../pages/page.book.js";
import { type Layout, wallShapeOf } from "../planning/layout.js";
import type { Memory } from "../planning/memory.js";
import { answersTo, cardKey, type Mode, screenKey, segmentKey, type Situation } from "../planning/situation.js";
import { patternScene } from "../test-patterns/patterns.js";
import { TimedRequestBook } from "../timed-requests/timed-request.book.js";
import { NUMBERS, numbersScene } from "../wall/numbers.scene.js";
import { Wall } from "../wall/wall.js";
import { type Settings, SettingsFollower } from "./settings.follower.js";

/** Gathers what a plan takes from outside: settings, clips, pages and timed requests. */
@Injectable()
export class SituationSource {
  private epochOffsetMs = Infinity;

  constructor(
    private readonly settings: SettingsFollower,
    private readonly inventory: Inventory,
    private readonly catalogue: CatalogueFollower,
    private readonly cards: CardShelf,
    private readonly pages: PageBook,
    private readonly timedRequests: TimedRequestBook,
    private readonly wall: Wall,
    private readonly clock: Clock,
  ) {}

  /** Undefined until the store has given all its parts. */
  get storedSettings(): Settings | undefined {
    return this.pages.isLoaded && this.timedRequests.isLoaded ? this.settings.current : undefined;
  }

  /** Also has the runner and the card shelf draw what the memory's requests need. */
  async gather({ sign, instances }: Settings, memory: Memory): Promise<Situation> {
    const size = pictureSize(sign.display);
    this.wall.configure(sign);
    const layout = this.wall.leader?.layout;
    const wall = layout && wallShapeOf(layout, sign.sync.still_pictures === "span");
    const targets = memory.onDemand.map(({ target }) => target);
    const asked = this.inventory.modes(instances).filter((mode) => targets.some((target) => answersTo(target)(mode)));
    this.catalogue.ask({
      screen: size,
      wall,
      ribbon: sign.display.vegas_scroll.enabled ? { panelWidth: sign.display.hardware.cols } : undefined,
      previews: [...new Set(asked.filter(({ enabled }) => !enabled).map(({ instance }) => instance))],
    });

    const epochOffsetMs = this.steadyOffset();
    const pluginModes = this.inventory.modes(instances);
    const pluginReels = this.inventory.reels(epochOffsetMs);
    this.pages.redate(epochOffsetMs);
    const pages = this.pages.all().filter(({ name }) => !pluginModes.some(answersTo(name)));
    const epochMs = memory.atSteadyMs + epochOffsetMs;
    const cards = await this.cards.stock(
      new Map<string, Design>([
        ...pages.map(({ name, message, sceneJson = "" }): [string, Design] => [
          screenKey(name),
          (at) => (message ? { scene: messageScene(message, at) } : { sceneJson }),
        ]),
        ...memory.notifications.map(({ id, message, urgent, pattern }): [string, Design] => [
          cardKey("notification", id),
          patternDesign(pattern, sign.display, layout) ?? ((at) => ({ scene: messageScene(message, at, urgent) })),
        ]),
        ...targets.flatMap((target): [string, Design][] => {
          const mode = emptyModeAmong(pluginModes.filter(answersTo(target)), pluginReels, epochMs);
          return mode ? [[cardKey("empty", target), (at) => ({ scene: emptyModeScene(target, mode, at) })]] : [];
        }),
      ]),
      size,
      wall,
    );
    const pageSegments = pages.flatMap(({ name }): [string, Reel][] => {
      const reel = cards[screenKey(name)];
      return reel ? [[segmentKey(name), reel]] : [];
    });
    return {
      settings: sign,
      epochOffsetMs,
      modes: [...pluginModes, ...pages.map(modeOfPage)],
      reels: { ...pluginReels, ...cards, ...Object.fromEntries(pageSegments) },
      timedRequests: this.timedRequests.all(),
      layout,
      feed: this.wall.follower?.feed(sign.sync.follow_brightness),
    };
  }

  /** It changes only when the date is set, so that the noise of reading two clocks moves nothing. */
  private steadyOffset(): number {
    const measuredMs = Math.round(this.clock.epochMs() - this.clock.steadyMs());
    if (Math.abs(measuredMs - this.epochOffsetMs) > SMALLEST_JUMP_MS) this.epochOffsetMs = measuredMs;
    return this.epochOffsetMs;
  }
}

function patternDesign(name: string | undefined, display: DisplaySettings, layout?: Layout): Design | undefined {
  const size = pictureSize(display);
  if (name === NUMBERS)
    return { scene: numbersScene(layout, size), size: { ...size, width: layout?.width ?? size.width } };
  const scene = patternScene(name, display);
  return scene && { scene, size };
}

/** One of the modes, if none has a picture. */
function emptyModeAmong(modes: readonly Mode[], reels: Situation["reels"], epochMs: number): Mode | undefined {
  return modes.some(({ name }) => clipOfReel(reels[screenKey(name)], epochMs)) ? undefined : modes[0];
}
