import { once } from "node:events";
import { packageFacts } from "@glowsign/files";
import { type GetProcessResponse, ProcessServiceService, type WatchProcessResponse } from "@glowsign/proto/process";
import { type Call, type Reply, RpcController, type Stream } from "@glowsign/rpc";
import { ok } from "@glowsign/status";

@RpcController(ProcessServiceService)
export class ProcessController {
  getProcess(): Reply<GetProcessResponse> {
    return ok({ pid: process.pid, version: packageFacts.version });
  }

  async *watchProcess(_request: unknown, { signal }: Call): Stream<WatchProcessResponse> {
    yield ok({ pid: process.pid });
    if (!signal.aborted) await once(signal, "abort");
  }
}
