import { Injectable } from "@nestjs/common";
import * as z from "zod";
import { Latest } from "@glowsign/rpc";
import { Log } from "@glowsign/service";
import { err, ok, type ResultAsync, type Status, status } from "@glowsign/status";
import { DataFolder } from "../disk/data-folder.js";
import { StateFile } from "../disk/state-file.js";
import { installSchema } from "../installs/ledger/ledger.js";

const wantedSchema = z.object({
  id: z.string(),
  groupRevision: z.int(),
  signRevision: z.int(),
  signName: z.string(),
  patches: z.array(z.object({ config: z.record(z.string(), z.unknown()), secretPointers: z.array(z.string()) })),
  /** A bundled plugin has no package. */
  plugins: z.array(z.object({ id: z.string(), version: z.string(), packageHash: z.string().optional() })),
});

const memberSchema = z.object({
  credential: z.string(),
  /** Where the hub last answered, and the authority that vouched for it. */
  url: z.string(),
  ca: z.string(),
  /** Of the token that the sign was enrolled with, or is trying to be. */
  tokenHash: z.string(),
  /** Both are empty until it is enrolled. */
  signId: z.string(),
  group: z.string(),
  wanted: wantedSchema.optional(),
  unsentUsage: z.array(z.object({ counterId: z.string(), day: z.string(), seconds: z.record(z.string(), z.int()) })),
});

const membershipSchema = z.object({
  member: memberSchema.optional(),
  /** The hash of the token that the sign had when the hub revoked it. */
  revokedWith: z.string().optional(),
  /** Until a wanted state that changes plugins is in force: the ledger's entries from before it. */
  pluginsBefore: z.object({ pinned: z.array(z.string()), installed: z.array(installSchema) }).optional(),
});

export type Wanted = z.output<typeof wantedSchema>;
export type Member = z.output<typeof memberSchema>;
export type Membership = z.output<typeof membershipSchema>;

/** The sign's credential, and what its hub wants of it. One write changes both, so neither outlives the other. */
@Injectable()
export class MembershipFile {
  readonly state = new Latest<Membership>();
  private readonly file: StateFile<Membership>;

  constructor(
    folder: DataFolder,
    private readonly log: Log,
  ) {
    this.file = new StateFile(folder.membership, membershipSchema);
  }

  get value(): Membership {
    return this.file.value;
  }

  get damage(): Status | undefined {
    return this.file.damage;
  }

  /** The version that the hub holds a plugin at. */
  pinOf(pluginId: string): string | undefined {
    return this.value.member?.wanted?.plugins.find(({ id }) => id === pluginId)?.version;
  }

  async load(): Promise<void> {
    await this.file.load();
    if (this.damage) this.log.error(this.damage);
    this.state.set(this.value);
  }

  change(next: (membership: Membership) => Membership): ResultAsync<void, Status> {
    return this.file.change(next).map(() => {
      if (this.state.value !== this.value) this.state.set(this.value);
    });
  }

  /** Changes nothing, and fails, if the sign no longer has this credential. */
  changeAs(credential: string, next: (member: Member, all: Membership) => Membership): ResultAsync<void, Status> {
    let isMember = false;
    return this.change((all) => {
      isMember = all.member?.credential === credential;
      return isMember && all.member ? next(all.member, all) : all;
    }).andThen(() => (isMember ? ok() : err(noLongerMember())));
  }
}

export function noLongerMember(): Status {
  return status("ABORTED", "FLEET_LEFT", "The sign has left that fleet.");
}
