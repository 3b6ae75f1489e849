import { connectToHub, connectToSign, type Failure, failureOf } from "glowsign/client";
import { HUB_TOKEN } from "./hub-client.js";
import { cleanUp } from "./lifetime.js";
import { TEST_TOKEN } from "./test-sign.js";

export function signOverGrpc(grpcPort: number, token = TEST_TOKEN) {
  const client = connectToSign({ url: `grpc://127.0.0.1:${grpcPort}`, token });
  cleanUp(() => client.close());
  return client;
}

export function hubOverGrpc(grpcPort: number, token = HUB_TOKEN) {
  const client = connectToHub({ url: `grpc://127.0.0.1:${grpcPort}`, token });
  cleanUp(() => client.close());
  return client;
}

/** Why a call that has to fail did. */
export function refusalOf(call: Promise<unknown>): Promise<Failure> {
  return call.then(() => Promise.reject(new Error("It was expected to fail, and did not.")), failureOf);
}

/** Reads a stream in the background. */
export function follow<T>(stream: AsyncIterable<T>) {
  const heard: T[] = [];
  const ended = (async () => {
    for await (const message of stream) heard.push(message);
  })();
  ended.catch(() => undefined);
  return { heard, ended };
}

export async function all<T>(stream: AsyncIterable<T>): Promise<T[]> {
  const { heard, ended } = follow(stream);
  await ended;
  return heard;
}
