import {
  type BeginOperationRequest,
  type BeginOperationResponse,
  type CancelOperationRequest,
  type CancelOperationResponse,
  type GetOperationRequest,
  type GetOperationResponse,
  type GetQueueHealthResponse,
  type GiveConsentRequest,
  type GiveConsentResponse,
  type ListOperationsRequest,
  type ListOperationsResponse,
  type OperationInfo,
  OperationServiceService,
  type WatchOperationsResponse,
} from "@glowsign/proto/installs";
import { type Call, type Reply, RpcController, type Stream, toFailure } from "@glowsign/rpc";
import { ok, type Result, type Status } from "@glowsign/status";
import { Ledger } from "../ledger/ledger.js";
import { JobQueue } from "../queue/job.queue.js";
import { OperationDesk } from "./operation.desk.js";
import { type Operation, STEP_PERCENT } from "./operation.js";
import { OperationLog } from "./operation.log.js";
import { readOrder } from "./read-order.js";

@RpcController(OperationServiceService)
export class OperationController {
  constructor(
    private readonly desk: OperationDesk,
    private readonly operations: OperationLog,
    private readonly ledger: Ledger,
    private readonly queue: JobQueue,
  ) {}

  beginOperation(request: BeginOperationRequest): Reply<BeginOperationResponse> {
    return readOrder(request, this.ledger)
      .asyncAndThen((order) => this.desk.begin(order))
      .map((id) => ({ id }));
  }

  getOperation({ id }: GetOperationRequest): Reply<GetOperationResponse> {
    return this.operations.find(id).map(replyWith);
  }

  listOperations({ pluginId }: ListOperationsRequest): Reply<ListOperationsResponse> {
    const chosen = this.operations.all.filter((each) => pluginId === undefined || each.pluginId === pluginId);
    return ok({ operations: chosen.map(infoOf).reverse() });
  }

  watchOperations(_request: unknown, { signal }: Call): Stream<WatchOperationsResponse> {
    return this.operations.latest.views(signal, (all) => ({ operations: all.map(infoOf).reverse() }));
  }

  async cancelOperation({ id }: CancelOperationRequest): Promise<Result<CancelOperationResponse, Status>> {
    return (await this.desk.cancel(id)).map(replyWith);
  }

  giveConsent({ id }: GiveConsentRequest): Reply<GiveConsentResponse> {
    return this.desk.consent(id).map(replyWith);
  }

  async getQueueHealth(): Promise<Result<GetQueueHealthResponse, Status>> {
    const { description, error } = await this.queue.health();
    return ok({ description, error: error && toFailure(error) });
  }
}

function replyWith(operation: Operation): { operation: OperationInfo } {
  return { operation: infoOf(operation) };
}

function infoOf(operation: Operation): OperationInfo {
  const { id, request, pluginId = "", state, step, outcome = "", error, asks } = operation;
  const { automatic, begunEpochMs, endedEpochMs } = operation;
  return {
    ...{ id, kind: request.kind, pluginId, state, step, percent: STEP_PERCENT[step], outcome, asks },
    ...{ error: error && toFailure(error), automatic, begunEpochMs, endedEpochMs },
  };
}
