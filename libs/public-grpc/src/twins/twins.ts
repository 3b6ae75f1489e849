import type { DescMethod, Message } from "@bufbuild/protobuf";
import { ModulesContainer } from "@nestjs/core";
import type { NestFastifyApplication } from "@nestjs/platform-fastify";
import { invalidInput, Refusal, type Route, routesOf } from "@glowsign/http";
import type { Credential } from "@glowsign/proto/access";
import { ApiPolicy, bearerToken, Credentials, revoked } from "@glowsign/sign-in";
import { ok, status } from "@glowsign/status";
import { type Call, firstRequest, type Handler } from "../serve-method.js";
import { protoPathOf } from "./rest-json.js";
import { RestLine } from "./rest-line.js";
import { fromRestReply } from "./rest-reply.js";
import { toRestRequest, type Twin, twinsOf } from "./rest-request.js";

/** Any route that needs a token and changes nothing. */
const DOOR = { method: "GET", path: "/health" };

/** Serves a method by the route that its proto names. */
export class Twins {
  private readonly credentials: Credentials;
  private readonly line: RestLine;
  private readonly routes: ReadonlyMap<string, Route>;

  constructor(app: NestFastifyApplication) {
    const { prefix } = app.get(ApiPolicy);
    const routes = routesOf(app.get(ModulesContainer), prefix);
    this.credentials = app.get(Credentials);
    this.line = new RestLine(app.getHttpAdapter().getInstance(), prefix);
    this.routes = new Map(routes.map((route) => [`${route.method} ${route.path}`, route]));
  }

  handlerOf(method: DescMethod): Handler {
    return (call) => this.serve(method, call);
  }

  private async *serve(method: DescMethod, call: Call): AsyncGenerator<Message, void> {
    const twins = twinsOf(method).map((twin): [Twin, Route] => [twin, this.routeOf(twin)]);
    try {
      const credential = await this.admit(call);
      // The route hangs up on a revoked reader too, but cannot say why.
      if (method.methodKind === "server_streaming" && !call.life.signal.aborted) {
        const leave = this.credentials.whileGood(credential, () => call.life.abort(new Refusal(revoked())));
        call.life.signal.addEventListener("abort", leave);
      }
      const { route, request } = toRestRequest(method, twins, await firstRequest(call), call.requests);
      // An operation's id of "history" spells the path of another route.
      const spelt = this.routes.get(`${request.method} ${request.path.replace(/\?.*/s, "")}`) ?? route;
      if (spelt !== route) throw new Refusal(status("NOT_FOUND", "UNKNOWN_NAME", "Nothing has that name or id."));
      yield* fromRestReply(method, route, await this.line.ask(request, call));
    } catch (thrown) {
      throw inOwnTerms(method, thrown);
    }
  }

  private routeOf(twin: Twin): Route {
    const route = this.routes.get(twin.route);
    if (!route) throw new TypeError(`There is no route ${twin.route}.`);
    return route;
  }

  /** A stranger's message is never read. A route turns them away, so that it is counted and worded as for REST. */
  private async admit(call: Call): Promise<Credential> {
    const token = bearerToken({ headers: { authorization: call.metadata.get("authorization").join(", ") } });
    const found = token === undefined ? ok(undefined) : await this.credentials.withToken(token);
    if (found.isErr()) throw new Refusal(found.error);
    if (found.value) return found.value;
    (await this.line.ask(DOOR, call)).resume();
    // The token has only just been made.
    return this.admit(call);
  }
}

/** Names the refused fields as the proto does, and says what it means if a route hangs up. */
function inOwnTerms({ input }: DescMethod, thrown: unknown): unknown {
  if (thrown instanceof Refusal && thrown.violations.length > 0) {
    const renamed = thrown.violations.map(({ path, message }) => ({ path: protoPathOf(input, path) ?? path, message }));
    return invalidInput(renamed);
  }
  if (!(thrown instanceof Error && "code" in thrown && thrown.code === "ECONNRESET")) return thrown;
  const hint = "A service may be restarting, or a stream to the server has been silent for a minute. Call again.";
  return new Refusal(status("UNAVAILABLE", "CALL_BROKEN_OFF", "The call was broken off before its end.", { hint }));
}
