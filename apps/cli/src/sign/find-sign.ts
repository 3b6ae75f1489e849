import { join } from "node:path";
import { readIfPresent } from "@glowsign/files";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { demoFolderOf, hubTokenFileIn } from "../data-folder/data-folder.js";
import { askLockHolder } from "../data-folder/sign-lock.js";
import { DEFAULT_PORT } from "../launcher/ports.js";
import { addressVariableOf, variable } from "../serve/variables.js";
import { type ServerKind, SignClient, UNREACHABLE } from "./sign.client.js";
import { tokenVariable } from "./token-variable.js";

const KINDS = {
  sign: { command: "up", tokenFileIn: (dataDir: string): string => join(dataDir, "store", "owner-token") },
  hub: { command: "fleet serve", tokenFileIn: hubTokenFileIn },
};

/** The sign at GLOWSIGN_URL, or else the one that runs from this data folder. */
export function findSign(dataDir: string): ResultAsync<SignClient, Status> {
  return tokenVariable().asyncAndThen((token) => new ResultAsync(find("sign", dataDir, token)));
}

export function findHub(dataDir: string): ResultAsync<SignClient, Status> {
  return tokenVariable().asyncAndThen((token) => new ResultAsync(find("hub", dataDir, token)));
}

/** Whether commands are pointed at a sign by its address, so that the files here may not be its own. */
export function isSignElsewhere(): boolean {
  return variable("GLOWSIGN_URL") !== undefined;
}

/** Undefined if a command has to work on the folder itself. A demo keeps nothing, so it does not count. */
export async function findSignIfRunning(dataDir: string): Promise<Result<SignClient | undefined, Status>> {
  const holder = await askLockHolder(dataDir);
  const isRunning = isSignElsewhere() || (!holder?.isDemo && (holder?.url ?? gatewayUrl()) !== undefined);
  return isRunning ? findSign(dataDir) : ok(undefined);
}

async function find(kind: ServerKind, dataDir: string, token: string | undefined): Promise<Result<SignClient, Status>> {
  const given = urlVariable();
  if (given.isErr()) return err(given.error);
  if (given.value && token) return ok(new SignClient(given.value, token, { kind }));

  const holder = await askLockHolder(dataDir);
  const heldUrl = (holder?.kind ?? "sign") === kind ? holder?.url : undefined;
  const localUrl = heldUrl ?? (kind === "sign" ? gatewayUrl() : undefined);
  // The owner's token goes to its own sign and nowhere else.
  if (given.value && given.value !== localUrl) return err(tokenNeeded(kind, given.value));
  if (localUrl === undefined) {
    return err(
      status("UNAVAILABLE", UNREACHABLE[kind], `No ${kind} is running from ${dataDir}.`, {
        hint: `Start one with \`glowsign ${KINDS[kind].command}\`, name its folder with --data-dir, or set GLOWSIGN_URL and GLOWSIGN_TOKEN.`,
      }),
    );
  }
  const localClient = (token: string): SignClient => new SignClient(localUrl, token, { kind, isLocal: true });
  if (token) return ok(localClient(token));
  return readIfPresent(KINDS[kind].tokenFileIn(holder?.isDemo ? demoFolderOf(dataDir) : dataDir)).andThen((bytes) =>
    bytes ? ok(localClient(bytes.toString().trim())) : err(tokenNeeded(kind, localUrl)),
  );
}

/** In a service's container there is no launcher to ask, but its variables say where the gateway is. */
function gatewayUrl(): string | undefined {
  const [, host] = /^(?!unix:)(.+):\d+$/.exec(variable(addressVariableOf("gateway")) ?? "") ?? [];
  return host && `http://${host}:${variable("GLOWSIGN_PORT") ?? DEFAULT_PORT}`;
}

function urlVariable(): Result<string | undefined, Status> {
  const text = variable("GLOWSIGN_URL");
  if (!text) return ok(undefined);
  const url = URL.parse(text.includes("://") ? text : `http://${text}`);
  if (url && /^https?:$/.test(url.protocol)) return ok(url.origin + url.pathname.replace(/(\/api\/v[13])?\/*$/, ""));
  return err(
    status("INVALID_ARGUMENT", "BAD_USAGE", `GLOWSIGN_URL is "${text}", which is not a web address.`, {
      hint: "It looks like http://127.0.0.1:5000.",
    }),
  );
}

function tokenNeeded(kind: ServerKind, url: string): Status {
  return status("UNAUTHENTICATED", "SIGN_IN_NEEDED", `The ${kind} at ${url} needs a token.`, {
    hint: `Set GLOWSIGN_TOKEN. The owner's token is in ${KINDS[kind].tokenFileIn("")}, in that ${kind}'s data folder.`,
  });
}
