import { API_PREFIX, HUB_API_PREFIX, LOCAL_CALL_HEADER } from "@glowsign/api";
import {
  err,
  errAsync,
  fromPromise,
  fromThrowable,
  isCode,
  ok,
  type Result,
  type ResultAsync,
  type Status,
  status,
} from "@glowsign/status";

const TIMEOUT_MS = 30_000;
const LONG_TIMEOUT_MS = 160_000;

/** Keys that are undefined are left out. */
export type Query = Readonly<Record<string, string | undefined>>;

/** A hub has a sign's sign-in, envelope and errors, under a prefix of its own. */
export type ServerKind = "sign" | "hub";

export const UNREACHABLE = { sign: "SIGN_UNREACHABLE", hub: "HUB_UNREACHABLE" } as const;

interface Manner {
  readonly kind?: ServerKind;
  readonly isLocal?: boolean;
  readonly timeoutMs?: number;
}

type Fields = Readonly<Record<string, unknown>>;

const parseJson = fromThrowable((text: string): unknown => JSON.parse(text));

/** A running sign's or hub's REST API. Replies come without their envelope, and its errors as the Status that they were. */
export class SignClient {
  constructor(
    readonly url: string,
    readonly token: string,
    readonly manner: Manner = {},
  ) {}

  /** What every request to it carries. */
  get headers(): Record<string, string> {
    return { authorization: `Bearer ${this.token}`, ...(this.manner.isLocal && { [LOCAL_CALL_HEADER]: "1" }) };
  }

  /** For calls in which the sign itself waits on other machines. */
  patiently(): SignClient {
    return new SignClient(this.url, this.token, { ...this.manner, timeoutMs: LONG_TIMEOUT_MS });
  }

  get<T>(path: string, query?: Query): ResultAsync<T, Status> {
    return this.getText(path, query).andThen((text) => this.dataOf<T>(text));
  }

  post<T>(path: string, body: object = {}): ResultAsync<T, Status> {
    return this.send("POST", path, body);
  }

  send<T>(method: "POST" | "PUT" | "PATCH", path: string, body: object): ResultAsync<T, Status> {
    return this.call(method, path, {}, body).andThen((text) => this.dataOf<T>(text));
  }

  upload<T>(path: string, file: Uint8Array, query: Query = {}): ResultAsync<T, Status> {
    return this.call("POST", path, query, file).andThen((text) => this.dataOf<T>(text));
  }

  delete<T>(path: string, query: Query = {}): ResultAsync<T, Status> {
    return this.call("DELETE", path, query).andThen((text) => this.dataOf<T>(text));
  }

  getText(path: string, query: Query = {}): ResultAsync<string, Status> {
    return this.call("GET", path, query);
  }

  /** For a file of any size. It takes as long as it needs, as does `streamUp`. With a body, it is a POST. */
  async *streamDown(path: string, query: Query, body?: object): AsyncGenerator<Result<Uint8Array, Status>, void> {
    const response = await this.request(path, query, {
      method: body ? "POST" : "GET",
      body: body && JSON.stringify(body),
    });
    if (response.isErr()) {
      yield err(response.error);
      return;
    }
    try {
      for await (const piece of response.value.body ?? []) yield ok(piece as Uint8Array);
    } catch (thrown) {
      yield err(this.unreachable(thrown));
    }
  }

  streamUp<T>(path: string, file: AsyncIterable<Uint8Array>, headers?: Record<string, string>): ResultAsync<T, Status> {
    // To be able to follow a redirect, fetch() would keep all that it has sent.
    return this.request(path, {}, { method: "POST", headers, body: file, duplex: "half", redirect: "error" })
      .andThen((response) => this.textOf(response))
      .andThen((text) => this.dataOf<T>(text));
  }

  private get kind(): ServerKind {
    return this.manner.kind ?? "sign";
  }

  private call(method: string, path: string, query: Query, body?: object): ResultAsync<string, Status> {
    const isFile = body instanceof Uint8Array;
    return this.request(path, query, {
      method,
      headers: body && { "content-type": isFile ? "application/octet-stream" : "application/json" },
      body: isFile ? body : body && JSON.stringify(body),
      signal: AbortSignal.timeout(this.manner.timeoutMs ?? TIMEOUT_MS),
    }).andThen((response) => this.textOf(response));
  }

  private request(
    path: string,
    query: Query,
    init: Omit<RequestInit, "headers"> & { headers?: Record<string, string> },
  ): ResultAsync<Response, Status> {
    // A URL would take such a name for a step to another route.
    const [, name] = /\/(\.{0,2})(?:\/|$)/.exec(path) ?? [];
    if (name !== undefined) return errAsync(status("INVALID_ARGUMENT", "BAD_USAGE", `"${name}" cannot be a name.`));
    const url = new URL(this.url + (this.kind === "hub" ? HUB_API_PREFIX : API_PREFIX) + path);
    for (const [key, value] of Object.entries(query)) if (value !== undefined) url.searchParams.set(key, value);
    const exchange = fetch(url, { ...init, headers: { ...this.headers, ...init.headers } });
    return fromPromise(exchange, (thrown) => this.unreachable(thrown)).andThen((response) =>
      response.ok
        ? ok(response)
        : this.textOf(response).andThen((text) =>
            err(failureIn(text) ?? this.strangeAnswer(`HTTP ${response.status}`)),
          ),
    );
  }

  private textOf(response: Response): ResultAsync<string, Status> {
    return fromPromise(response.text(), (thrown) => this.unreachable(thrown));
  }

  private dataOf<T>(text: string): Result<T, Status> {
    const reply = objectIn(text);
    if (!reply) return err(this.strangeAnswer("something that is not JSON"));
    return ok((reply.status === "success" ? reply.data : reply) as T);
  }

  private unreachable(thrown: unknown): Status {
    return status("UNAVAILABLE", UNREACHABLE[this.kind], `The ${this.kind} at ${this.url} does not answer.`, {
      // fetch() says only "fetch failed" itself.
      cause: thrown instanceof Error ? (thrown.cause ?? thrown) : thrown,
      hint: "Check that it is running, and that the address is right.",
    });
  }

  private strangeAnswer(answer: string): Status {
    return status(
      "UNAVAILABLE",
      UNREACHABLE[this.kind],
      `${this.url} answered with ${answer}, which is not what a ${this.kind} says.`,
      {
        hint: `GLOWSIGN_URL is the address in the ${this.kind}'s Ready line.`,
      },
    );
  }
}

function failureIn(text: string): Status | undefined {
  const { code, reason, error, message = error, hint } = objectIn(text) ?? {};
  if (!isCode(code) || typeof reason !== "string" || typeof message !== "string") return undefined;
  return { code, reason, message, ...(typeof hint === "string" && { hint }) };
}

function objectIn(text: string): Fields | undefined {
  const value = parseJson(text).unwrapOr(undefined);
  return typeof value === "object" && value !== null ? (value as Fields) : undefined;
}
