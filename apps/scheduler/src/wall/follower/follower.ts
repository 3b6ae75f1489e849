import { clipsNamedBy, leaderTimeAt, succeed } from "@glowsign/playback";
import type { Feed, Knot, Program } from "@glowsign/proto/program";
import { Membership, type WallMember } from "@glowsign/proto/wall";
import { toFailure } from "@glowsign/rpc";
import type { Cancel } from "@glowsign/service";
import { parseLeader } from "@glowsign/settings";
import { ok, type Status } from "@glowsign/status";
import { SILENCE_MS } from "../link/protocol.js";
import type { Description, RoleParts } from "../role.js";
import type { HeldClip } from "./clip-store.js";
import { broadcastAddresses, seekLeader } from "./discovery.js";
import { isWithinReach, steer } from "./leader-clock.js";
import { Session } from "./session.js";

/** While the last program still plays, a leader that is starting again can be rejoined without anyone seeing it. */
const QUICK_RETRY_MS = 250;
const RETRY_MS = 1500;

/** What the leader last gave. It outlasts the session, until the leader has been silent for too long. */
interface Lead {
  readonly session: Session;
  readonly program: Program;
  readonly knots: readonly Knot[];
  readonly clips: ReadonlyMap<string, HeldClip>;
}

/** Finds the leader, and again whenever it is lost. */
export class Follower {
  private lead: Lead | undefined;
  private readonly life = new AbortController();
  private readonly following: Promise<void>;
  private session: Session | undefined;
  /** A program that has come before the leader's clock is known. */
  private waiting: Program | undefined;
  private trouble: Status | undefined;
  private cancelLoss: Cancel | undefined;

  constructor(private readonly parts: RoleParts) {
    this.following = this.follow();
  }

  /** Undefined while it has no leader. */
  feed(setsBrightness: boolean): Feed | undefined {
    return this.lead && { program: this.lead.program, knots: [...this.lead.knots], setsBrightness };
  }

  bytesOf(hash: string): Buffer | undefined {
    return this.lead?.clips.get(hash)?.bytes;
  }

  describe(): Description {
    const { name, size, seat } = this.parts;
    const error = this.trouble && toFailure(this.trouble);
    const own = { name, address: "", seat, size };
    const { leader, place, heartbeat, host = "" } = this.lead?.session ?? {};
    if (!leader || !place) {
      return {
        size,
        error,
        members: isRefusal(this.trouble) ? [{ ...own, membership: Membership.INCOMPATIBLE, error }] : [],
      };
    }
    const membership = Membership.CONNECTED;
    const members: WallMember[] = [
      {
        name: leader.name,
        address: host,
        seat: 0,
        membership,
        x: place.leaderX,
        size: { ...size, width: leader.width },
      },
      { ...own, ...heartbeat?.measure, membership, x: place.x },
    ];
    return { size: { ...size, width: place.wallWidth }, error, members: members.sort((a, b) => a.seat - b.seat) };
  }

  /** Its settings have changed, so the leader is not to keep its place. */
  leave(): Promise<void> {
    return this.stop(true);
  }

  close(): Promise<void> {
    return this.stop(false);
  }

  private async stop(isForGood: boolean): Promise<void> {
    this.life.abort();
    this.session?.end(isForGood);
    await this.following;
    this.cancelLoss?.();
  }

  private async follow(): Promise<void> {
    const { log, onNews } = this.parts;
    for (let ending = await this.call(); ending && !this.life.signal.aborted; ending = await this.call()) {
      if (ending.reason !== this.trouble?.reason) log.warn(ending);
      this.trouble = ending;
      if (isRefusal(ending)) this.setLead(undefined);
      onNews();
      await this.rest(this.lead ? QUICK_RETRY_MS : RETRY_MS);
    }
  }

  /** Resolves with why it did not work, or has stopped working. */
  private async call(): Promise<Status | undefined> {
    const { parts } = this;
    const { signal } = this.life;
    const isStopped = (): boolean => signal.aborted;
    if (isStopped()) return undefined;
    const given = parseLeader(parts.sync.leader);
    const host = given ? ok(given.host) : await seekLeader(broadcastAddresses(), parts, signal);
    if (isStopped()) return undefined;
    if (host.isErr()) return host.error;

    const session = new Session(host.value, given?.port ?? parts.sync.port, parts, this.lead?.clips ?? new Map(), {
      onBeat: () => {
        this.update(session);
        if (this.lead?.session === session) this.keepLead();
      },
      onProgram: (program) => {
        this.waiting = program;
        this.update(session);
      },
    });
    [this.session, this.waiting] = [session, undefined];
    return session.run();
  }

  /** A session's clock and its first program are taken together, since another leader's would not go with either. */
  private update(session: Session): void {
    const { lead, waiting, parts } = this;
    const offsetMs = session.heartbeat?.offsetMs;
    if (offsetMs === undefined) return;
    const nowMs = parts.clock.steadyMs();
    const before = lead && isWithinReach(lead.knots, offsetMs, nowMs) ? lead : undefined;
    const knots = steer(before?.knots ?? [], offsetMs, nowMs);

    if (waiting) {
      const program = succeed(before?.program, waiting, leaderTimeAt(knots, nowMs));
      const named = clipsNamedBy(program);
      const clips = new Map([...(before?.clips ?? []), ...session.store.clips].filter(([hash]) => named.has(hash)));
      this.waiting = this.trouble = undefined;
      this.setLead({ session, program, knots, clips });
      if (lead?.session !== session) this.keepLead();
      if (!lead) parts.log.info(`This sign follows ${session.leader?.name ?? ""}.`, { address: session.host });
    } else if (lead?.session === session && knots !== lead.knots) {
      this.setLead({ ...lead, knots });
    }
    parts.onNews();
  }

  private keepLead(): void {
    this.cancelLoss?.();
    this.cancelLoss = this.parts.clock.after(SILENCE_MS, () => this.setLead(undefined));
  }

  private setLead(lead: Lead | undefined): void {
    if (lead === this.lead) return;
    this.lead = lead;
    this.parts.onChange();
    this.parts.onNews();
  }

  private rest(durationMs: number): Promise<void> {
    const { signal } = this.life;
    return new Promise((resolve) => {
      const wake = (): void => {
        cancel();
        signal.removeEventListener("abort", wake);
        resolve();
      };
      const cancel = this.parts.clock.after(durationMs, wake);
      signal.addEventListener("abort", wake);
    });
  }
}

function isRefusal(ending: Status | undefined): boolean {
  return ending?.code === "FAILED_PRECONDITION";
}
