import {
  LeaseServiceService,
  type ReleaseLeaseRequest,
  type ReleaseLeaseResponse,
  type RenewLeaseRequest,
  type RenewLeaseResponse,
  type TakeLeaseRequest,
  type TakeLeaseResponse,
} from "@glowsign/proto/leases";
import { type Reply, RpcController } from "@glowsign/rpc";
import { ok } from "@glowsign/status";
import { Conductor } from "../conductor/conductor.js";
import { History } from "../history/history.js";
import { releaseLease, renewLease, takeLease } from "../planning/leases.js";

@RpcController(LeaseServiceService)
export class LeaseController {
  constructor(
    private readonly conductor: Conductor,
    private readonly history: History,
  ) {}

  takeLease({ lease, requester }: TakeLeaseRequest): Reply<TakeLeaseResponse> {
    return this.conductor
      .apply(({ memory }) => ok(takeLease(memory, lease, requester)))
      .andTee(() => this.history.add(requester, "push frames"))
      .map(() => ({}));
  }

  renewLease({ lease }: RenewLeaseRequest): Reply<RenewLeaseResponse> {
    return this.conductor.apply(({ memory }) => renewLease(memory, lease)).map(() => ({}));
  }

  releaseLease({ lease }: ReleaseLeaseRequest): Reply<ReleaseLeaseResponse> {
    return this.conductor.apply(({ memory }) => ok(releaseLease(memory, lease))).map(() => ({}));
  }
}
