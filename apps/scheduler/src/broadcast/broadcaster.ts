import { Injectable } from "@nestjs/common";
import { contentHash } from "@glowsign/files";
import { clipsNamedBy, succeed } from "@glowsign/playback";
import { type Cue, Setup } from "@glowsign/proto/broadcast";
import type { Program } from "@glowsign/proto/program";
import { Latest } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import { CardShelf } from "../cards/card.shelf.js";
import { Inventory } from "../inventory/inventory.js";
import type { Stock } from "../inventory/stock.js";
import { planFallback } from "../planning/fallback.js";
import type { Plan } from "../planning/plan.js";
import { isPage, type Situation } from "../planning/situation.js";
import { viewOf } from "../planning/view.js";
import { Wall } from "../wall/wall.js";
import { toMemo } from "./memo.js";

/** A program that starts within this time was planned by a timer that fired early, and not ahead for a wall. */
const EARLY_TIMER_MS = 2;
/** While this many instances have yet to load, the fallback is not planned and saved again for each that has. */
const MANY_LOADING = 10;

export interface Edition {
  readonly cue: Cue;
  /** The same object for as long as its content is the same. */
  readonly setup: Setup;
  /** Every clip that the program names, with its bytes if they are at hand. */
  readonly clips: ReadonlyMap<string, Buffer | undefined>;
}

/** Puts a plan into the form that the display takes. */
@Injectable()
export class Broadcaster {
  readonly editions = new Latest<Edition>();
  private setupInputs: readonly unknown[] = [];
  private setupStocks: readonly Stock[] = [];

  constructor(
    private readonly inventory: Inventory,
    private readonly cards: CardShelf,
    private readonly wall: Wall,
    private readonly clock: Clock,
  ) {}

  send(plan: Plan, situation: Situation): void {
    const last = this.editions.value;
    const { leader, follower } = this.wall;
    // A clip that is held on screen can have left the inventory.
    const bytesOf = (hash: string): Buffer | undefined =>
      this.inventory.bytesOf(hash) ?? this.cards.bytesOf(hash) ?? follower?.bytesOf(hash) ?? last?.clips.get(hash);
    leader?.share(plan.program, situation.layout, bytesOf);
    const own = ownPartOf(plan.program, situation);
    const program = succeed(last?.cue.program, own, this.clock.steadyMs() + EARLY_TIMER_MS);
    this.editions.set({
      cue: toCue({ ...plan, program }),
      setup: this.setupFor(plan, situation, last?.setup),
      clips: new Map([...clipsNamedBy(program)].map((hash) => [hash, bytesOf(hash)])),
    });
  }

  private setupFor({ program, memory }: Plan, situation: Situation, last: Setup | undefined): Setup {
    const { settings, modes, epochOffsetMs } = situation;
    const { stocks } = this.inventory;
    const inputs = [settings, situation.layout, epochOffsetMs, program.lighting[0]?.fromEpochMs];
    const stocksMatter = stocks !== this.setupStocks && stocks.filter(({ loading }) => loading).length < MANY_LOADING;
    if (last && !stocksMatter && inputs.every((input, index) => input === this.setupInputs[index])) return last;
    [this.setupInputs, this.setupStocks] = [inputs, stocks];

    const instanceModes = modes.filter((mode) => !isPage(mode));
    const fallback = planFallback(situation, memory.atSteadyMs);
    const setup = {
      displayJson: JSON.stringify(settings.display),
      fallback: toCue({ ...fallback, program: ownPartOf(fallback.program, situation) }),
      inventoryJson: toMemo(stocks),
      settingsKey: contentHash(
        JSON.stringify([
          // The display keeps this hash on its disk, where a guess at the key could be tried against it.
          { ...settings, sync: undefined },
          instanceModes.map(({ name, enabled, edition, host }) => [name, enabled, edition, host]),
        ]),
      ),
    };
    return last && Buffer.compare(Setup.encode(last).finish(), Setup.encode(setup).finish()) === 0 ? last : setup;
  }
}

function ownPartOf(program: Program, { layout }: Situation): Program {
  return layout ? viewOf(program, layout, layout.leader) : program;
}

function toCue({ program, memory }: Pick<Plan, "program" | "memory">): Cue {
  return { program, memoryJson: toMemo(memory) };
}
