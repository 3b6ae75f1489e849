import type { OperationReply, OperationsReply } from "@glowsign/api";
import { isoTime, isoTimeOrNull, problemOrNull, textOrNull } from "@glowsign/http";
import { type ListOperationsResponse, OperationInfo } from "@glowsign/proto/installs";

export function toOperations({ operations }: ListOperationsResponse): OperationsReply {
  return { operations: operations.map((operation) => toOperation({ operation })) };
}

export function toOperation({
  operation = OperationInfo.fromPartial({}),
}: {
  operation?: OperationInfo;
}): OperationReply {
  return {
    id: operation.id,
    kind: operation.kind as OperationReply["kind"],
    plugin_id: textOrNull(operation.pluginId),
    status: operation.state as OperationReply["status"],
    step: operation.step,
    progress: operation.percent,
    message: textOrNull(operation.outcome),
    error: problemOrNull(operation.error),
    asks: operation.asks.map(({ pluginId, name }) => ({ plugin_id: pluginId, permission: name })),
    automatic: operation.automatic,
    started_at: isoTime(operation.begunEpochMs),
    ended_at: isoTimeOrNull(operation.endedEpochMs),
  };
}
