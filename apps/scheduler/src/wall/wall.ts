import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { isDeepStrictEqual } from "node:util";
import { Injectable, type OnModuleDestroy } from "@nestjs/common";
import { Membership, type WallMember, type WallState } from "@glowsign/proto/wall";
import { Latest, toFailure } from "@glowsign/rpc";
import { Clock, Log } from "@glowsign/service";
import { pictureSize, type SignSettings, type SyncSettings } from "@glowsign/settings";
import type { Status } from "@glowsign/status";
import { Changes } from "../conductor/changes.js";
import type { RoleParts } from "./role.js";
import type { Follower, Leader } from "./roles.js";

/** A wall is planned this far ahead, which is time enough for a program to arrive even if it has to be sent twice. */
const LEAD_MS = 300;

type Terms = Pick<RoleParts, "sync" | "name" | "size" | "seat"> & Pick<SyncSettings, "role" | "key">;

/** Starts and stops the role that the settings give this sign. */
@Injectable()
export class Wall implements OnModuleDestroy {
  readonly states = new Latest<WallState>();
  leader: Leader | undefined;
  follower: Follower | undefined;
  private readonly id = randomUUID();
  private terms: Terms | undefined;
  private trouble: Status | undefined;
  private switching = Promise.resolve();

  constructor(
    private readonly changes: Changes,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  get leadMs(): number {
    return this.leader?.layout ? LEAD_MS : 0;
  }

  /** Settings that are no different to the role leave it alone. */
  configure(settings: SignSettings): void {
    const terms = termsOf(settings);
    if (isDeepStrictEqual(terms, this.terms)) return;
    this.terms = terms;
    if (!this.states.value) this.describe();
    this.switching = this.switching.then(() => this.switchTo(terms));
  }

  async onModuleDestroy(): Promise<void> {
    this.terms = undefined;
    await this.switching;
    await Promise.all([this.leader?.close(), this.follower?.close()]);
  }

  private async switchTo(terms: Terms): Promise<void> {
    const { leader, follower } = this;
    if (terms !== this.terms) return;
    this.leader = this.follower = this.trouble = undefined;
    if (leader ?? follower) this.changes.announce();
    await Promise.all([leader?.close(), follower?.leave()]);
    this.describe();
    if (terms.role !== "standalone") await this.start(terms);
    this.describe();
  }

  private async start({ role, key, ...terms }: Terms): Promise<void> {
    const { checkKey, deriveKeys, Follower, Leader } = await import("./roles.js");
    const keys = await checkKey(key).asyncMap(deriveKeys);
    if (keys.isErr()) {
      this.trouble = keys.error;
      this.log.warn(keys.error);
      return;
    }
    const { id, clock, log } = this;
    const links = { onChange: () => this.changes.announce(), onNews: () => this.describe() };
    const parts = { ...terms, ...links, keys: keys.value, id, clock, log };
    if (role === "leader") this.leader = new Leader(parts);
    else this.follower = new Follower(parts);
  }

  private describe(): void {
    if (!this.terms) return;
    const { role, size } = this.terms;
    const alone = { size, members: [], error: this.trouble && toFailure(this.trouble) };
    const description = (this.leader ?? this.follower)?.describe() ?? alone;
    const isActive = role !== "standalone" && !this.trouble;
    const state = { role, state: isActive ? stateAmong(description.members) : "standalone", ...description };
    if (!isDeepStrictEqual(state, this.states.value)) this.states.set(state);
  }
}

function stateAmong(members: readonly WallMember[]): string {
  const countOf = (wanted: Membership): number => members.filter(({ membership }) => membership === wanted).length;
  if (countOf(Membership.CONNECTED) > 1) return "connected";
  return countOf(Membership.INCOMPATIBLE) > 0 ? "incompatible" : "searching";
}

function termsOf({ sync, display }: SignSettings): Terms {
  const { role, key, port, leader, listen_address, follower_position, follower_number } = sync;
  return {
    role,
    key,
    sync: { port, leader, listen_address },
    name: sync.name || hostname(),
    size: pictureSize(display),
    seat: role === "follower" ? follower_number * (follower_position === "left" ? -1 : 1) : 0,
  };
}
