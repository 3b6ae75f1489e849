import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from "@nestjs/common";
import type { WatchMembershipResponse } from "@glowsign/proto/membership";
import { keepWatching, MembershipClient, type Watch } from "@glowsign/rpc";
import { FleetStatus } from "./fleet.status.js";
import { SessionParts } from "./session.parts.js";
import type { HubSession } from "./session/hub.session.js";

/** Keeps a session with the hub that the store names. With none, no code of the link's is even loaded. */
@Injectable()
export class FleetLink implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly life = new AbortController();
  private watch: Watch | undefined;
  private session: HubSession | undefined;
  private applying = Promise.resolve();
  private leftCredential: string | undefined;

  constructor(
    private readonly store: MembershipClient,
    private readonly status: FleetStatus,
    private readonly parts: SessionParts,
  ) {}

  onApplicationBootstrap(): void {
    this.watch = keepWatching({
      open: (signal) => this.store.watchMembership({}, { signal }),
      onMessage: (membership) => (this.applying = this.apply(membership)),
    });
  }

  async onModuleDestroy(): Promise<void> {
    this.watch?.stop();
    this.life.abort();
    await this.applying;
    await this.session?.close();
  }

  private async apply(membership: WatchMembershipResponse): Promise<void> {
    const { hub, formerHub } = membership;
    if (this.session && this.session.credential !== hub?.credential) {
      await this.session.close();
      this.session = undefined;
    }
    if (formerHub && formerHub.credential !== this.leftCredential) {
      this.leftCredential = formerHub.credential;
      const { sayFarewell } = await import("./session/hub.caller.js");
      void sayFarewell(formerHub, this.parts, this.life.signal);
    }
    if (hub) {
      const { HubSession } = await import("./session/hub.session.js");
      this.session ??= new HubSession(hub.credential, this.parts, this.status);
      this.session.update(hub, membership);
    } else {
      this.status.tell(membership);
    }
  }
}
