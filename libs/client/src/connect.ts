import type { SecureClientSessionOptions } from "node:http2";
import type { DescService } from "@bufbuild/protobuf";
import { type Client, createClient, type Interceptor } from "@connectrpc/connect";
import { createGrpcTransport, Http2SessionManager } from "@connectrpc/connect-node";
import { HUB_SERVICES } from "./protos/hub.js";
import { SIGN_SERVICES } from "./protos/sign.js";

/** So that a stream from a sign that has lost its power fails, and does not wait for ever. */
const PING_EVERY_MS = 30_000;
/** Of messages. Each level of a plugin's settings takes two, and the default is too few for the deepest allowed. */
const DEEPEST = 400;

export interface ConnectOptions {
  /** The gRPC port: `grpc://host:50051`, or `grpcs://` for TLS. `http://` and `https://` mean the same. */
  readonly url: string;
  readonly token: string;
  /** For TLS, such as the `ca` to trust. */
  readonly tls?: SecureClientSessionOptions;
}

interface Services {
  readonly main: DescService;
  readonly [name: string]: DescService;
}

/** The main service's methods, and each other service under its name. */
export type ClientOf<All extends Services> = Client<All["main"]> & {
  readonly [Name in Exclude<keyof All, "main">]: Client<All[Name]>;
} & {
  /** Ends the calls under way. A client with none does not keep a program running. */
  close(): void;
};

export type SignClient = ClientOf<typeof SIGN_SERVICES>;
export type HubClient = ClientOf<typeof HUB_SERVICES>;

/** It connects at the first call, and again at the next one if the connection is lost. */
export function connectToSign(options: ConnectOptions): SignClient {
  return connect(SIGN_SERVICES, options);
}

/** As `connectToSign`, with one of a hub's tokens. */
export function connectToHub(options: ConnectOptions): HubClient {
  return connect(HUB_SERVICES, options);
}

function connect<All extends Services>({ main, ...others }: All, { url, token, tls }: ConnectOptions): ClientOf<All> {
  const baseUrl = url.replace(/^grpc/, "http");
  if (!/^https?:\/\//.test(baseUrl) || !URL.canParse(baseUrl))
    throw new TypeError(`"${url}" is no address of a gRPC port. One looks like grpc://127.0.0.1:50051.`);
  const signIn: Interceptor = (next) => (request) => {
    request.header.set("authorization", `Bearer ${token}`);
    return next(request);
  };
  const sessionManager = new Http2SessionManager(baseUrl, { pingIntervalMs: PING_EVERY_MS }, tls);
  const binaryOptions = { recursionLimit: DEEPEST };
  const transport = createGrpcTransport({ baseUrl, sessionManager, binaryOptions, interceptors: [signIn] });
  const named = Object.entries(others as Record<string, DescService>);
  return {
    ...createClient(main, transport),
    ...Object.fromEntries(named.map(([name, service]) => [name, createClient(service, transport)])),
    close: () => sessionManager.abort(),
  } as ClientOf<All>;
}
