import type { Provider, Type } from "@nestjs/common";
import { type Result, ResultAsync, type Status } from "@glowsign/status";
import type { Contract } from "./contract.js";
import type { CallOptions, RpcClient } from "./rpc.client.js";
import type { Call, Handlers } from "./rpc.controller.js";

type Handler = (request: unknown, call: Call) => unknown;

/** Provides a client that calls a controller of the same application, with no connection and no deadline. */
export function inProcess<C extends Contract>(
  client: Type<RpcClient<C>>,
  contract: C,
  controller: Type<Handlers<C>>,
): Provider {
  const clientFor = (handlers: Record<string, Handler>): object =>
    Object.fromEntries(
      Object.entries(contract).map(([name, { responseStream }]) => [
        name,
        (request: unknown, { signal = new AbortController().signal }: CallOptions = {}) => {
          const outcome = handlers[name]?.(request, { signal, caller: undefined });
          return responseStream ? outcome : new ResultAsync(Promise.resolve(outcome as Result<unknown, Status>));
        },
      ]),
    );
  return { provide: client, inject: [controller], useFactory: clientFor };
}
