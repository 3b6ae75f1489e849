/* eslint-disable @typescript-eslint/no-explicit-any -- tests read replies that have no type */
import { HUB_API_PREFIX } from "@glowsign/api";

export const HUB_TOKEN = "the-token-of-the-tests-hub";

/** A replica's REST API. */
export class HubClient {
  constructor(
    readonly port: number,
    readonly grpcPort: number,
    private readonly token = HUB_TOKEN,
  ) {}

  get grpcAddress(): string {
    return `127.0.0.1:${this.grpcPort}`;
  }

  as(token: string): HubClient {
    return new HubClient(this.port, this.grpcPort, token);
  }

  fetch(
    path: string,
    init: Omit<RequestInit, "headers"> & { headers?: Record<string, string> } = {},
  ): Promise<Response> {
    const headers = { authorization: `Bearer ${this.token}`, connection: "close", ...init.headers };
    return fetch(`http://127.0.0.1:${this.port}${HUB_API_PREFIX}${path}`, { ...init, headers });
  }

  /** The envelope, with the HTTP status as `http`. */
  async call(method: string, path: string, body?: unknown): Promise<any> {
    const response = await this.fetch(path, { method, body: body === undefined ? undefined : JSON.stringify(body) });
    return { http: response.status, ...((await response.json()) as object) };
  }

  get = (path: string): Promise<any> => this.data("GET", path);
  post = (path: string, body: unknown = {}): Promise<any> => this.data("POST", path, body);
  put = (path: string, body: unknown): Promise<any> => this.data("PUT", path, body);
  patch = (path: string, body: unknown): Promise<any> => this.data("PATCH", path, body);
  delete = (path: string): Promise<any> => this.data("DELETE", path);

  private async data(method: string, path: string, body?: unknown): Promise<any> {
    const reply = await this.call(method, path, body);
    if (reply.http !== 200) throw new Error(`${method} ${path}: ${JSON.stringify(reply)}`);
    return reply.data;
  }
}
