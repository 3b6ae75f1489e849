import { join } from "node:path";
import { readIfPresent } from "@glowsign/files";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { demoFolderOf } from "../data-folder/data-folder.js";
import { askLockHolder } from "../data-folder/sign-lock.js";
import { DEFAULT_PORT } from "../launcher/ports.js";
import { addressVariableOf, variable } from "../serve/variables.js";
import { isSignElsewhere } from "./sign-elsewhere.js";
import { SignClient } from "./sign.client.js";
import { tokenVariable } from "./token-variable.js";

/** The sign at GLOWSIGN_URL, or else the one that runs from this data folder. */
export function findSign(dataDir: string): ResultAsync<SignClient, Status> {
  return tokenVariable().asyncAndThen((token) => new ResultAsync(find(dataDir, token)));
}

/** Undefined if a command has to work on the folder itself. A demo keeps nothing, so it does not count. */
export async function findSignIfRunning(dataDir: string): Promise<Result<SignClient | undefined, Status>> {
  const holder = await askLockHolder(dataDir);
  const isRunning = isSignElsewhere() || (!holder?.isDemo && (holder?.url ?? gatewayUrl()) !== undefined);
  return isRunning ? findSign(dataDir) : ok(undefined);
}

async function find(dataDir: string, token: string | undefined): Promise<Result<SignClient, Status>> {
  const given = urlVariable();
  if (given.isErr()) return err(given.error);
  if (given.value && token) return ok(new SignClient(given.value, token));

  const holder = await askLockHolder(dataDir);
  const localUrl = holder?.url ?? gatewayUrl();
  // The owner's token goes to its own sign and nowhere else.
  if (given.value && given.value !== localUrl) return err(tokenNeeded(given.value));
  if (localUrl === undefined) {
    return err(
      status("UNAVAILABLE", "SIGN_UNREACHABLE", `No sign is running from ${dataDir}.`, {
        hint: "Start one with `glowsign up`, name its folder with --data-dir, or set GLOWSIGN_URL and GLOWSIGN_TOKEN.",
      }),
    );
  }
  const localClient = (token: string): SignClient => new SignClient(localUrl, token, { isLocal: true });
  if (token) return ok(localClient(token));
  return readIfPresent(join(holder?.isDemo ? demoFolderOf(dataDir) : dataDir, "store", "owner-token")).andThen(
    (bytes) => (bytes ? ok(localClient(bytes.toString().trim())) : err(tokenNeeded(localUrl))),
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
  if (url && /^https?:$/.test(url.protocol)) return ok(url.origin + url.pathname.replace(/(\/api\/v3)?\/*$/, ""));
  return err(
    status("INVALID_ARGUMENT", "BAD_USAGE", `GLOWSIGN_URL is "${text}", which is not a web address.`, {
      hint: "It looks like http://127.0.0.1:5000.",
    }),
  );
}

function tokenNeeded(url: string): Status {
  return status("UNAUTHENTICATED", "SIGN_IN_NEEDED", `The sign at ${url} needs a token.`, {
    hint: "Set GLOWSIGN_TOKEN. The owner's token is in store/owner-token, in that sign's data folder.",
  });
}
