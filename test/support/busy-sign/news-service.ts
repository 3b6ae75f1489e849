import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { cleanUp } from "../lifetime.js";

export type Answer = (response: ServerResponse) => void;

/** The outside service that the instance `reader` asks for a number. */
export class NewsService {
  url = "";
  n = 0;
  /** In place of the number. */
  misanswer: Answer | undefined;
  /** How many of those have ended, at either side's wish. */
  misansweredCount = 0;

  static async open(): Promise<NewsService> {
    const service = new NewsService();
    const server = createServer((_request, response) => service.answer(response));
    await once(server.listen(0, "127.0.0.1"), "listening");
    cleanUp(() => server.close().closeAllConnections());
    service.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/news`;
    return service;
  }

  private answer(response: ServerResponse): void {
    if (this.misanswer) this.misanswer(response.once("close", () => this.misansweredCount++));
    else response.end(JSON.stringify({ news: { n: this.n } }));
  }
}
