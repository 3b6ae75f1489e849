import { type Addresses, byService, SERVICE_NAMES, type ServiceName } from "@glowsign/rpc";
import type { Environment } from "@glowsign/service";
import { err, ok, type Result, safeTry, type Status, status } from "@glowsign/status";
import { defaultDataDir, prepareDataFolder } from "../data-folder/data-folder.js";
import { prepareSocketFolder } from "../data-folder/socket-folder.js";
import { type KeysFile, readKeysFile } from "../init/keys-file.js";
import { frontDoorOf } from "../launcher/front-door.js";
import { DEFAULT_GRPC_PORT, DEFAULT_PORT } from "../launcher/ports.js";
import { listeningOf, pluginPathsOf } from "../launcher/start-options.js";
import { tokenVariable } from "../sign/token-variable.js";
import { addressesIn } from "./addresses.js";
import { addressVariableOf, badVariable, isSwitchedOn, variable } from "./variables.js";

const ADDRESS = /^(unix:.+|[^/\s]+:\d+)$/;

export function environmentFromVariables(service: ServiceName): Result<Environment, Status> {
  return safeTry(function* () {
    const dataDir = yield* prepareDataFolder(defaultDataDir());
    const addresses = yield* addressesFromVariables(dataDir);
    const keys = yield* keysOf(service, addresses);
    const { host, port = DEFAULT_PORT, grpcPort = DEFAULT_GRPC_PORT } = yield* listeningOf();
    return ok({
      dataDir,
      addresses,
      keyring: keys?.keyring,
      redisPassword: keys?.redisPassword,
      isBridged: isSwitchedOn("GLOWSIGN_BRIDGED"),
      pluginPaths: yield* pluginPathsOf(),
      ignoreCache: isSwitchedOn("GLOWSIGN_IGNORE_CACHE"),
      host,
      port,
      grpcPort,
      ...(yield* frontDoorOf()),
      adminToken: yield* tokenVariable(),
    });
  });
}

/** A service with no address of its own is where `glowsign up` would put it. */
function addressesFromVariables(dataDir: string): Result<Addresses, Status> {
  const malformed = SERVICE_NAMES.map(addressVariableOf).find(
    (name) => variable(name) && !ADDRESS.test(variable(name) ?? ""),
  );
  if (malformed) return err(badVariable(malformed, "An address is HOST:PORT or unix:PATH."));
  const given = byService((service) => variable(addressVariableOf(service)) ?? "");
  if (Object.values(given).every(Boolean)) return ok(given);
  return prepareSocketFolder(dataDir)
    .map(addressesIn)
    .map((sockets) => byService((service) => given[service] || sockets[service]));
}

function keysOf(service: ServiceName, addresses: Addresses): Result<KeysFile | undefined, Status> {
  const path = variable("GLOWSIGN_KEYS_FILE");
  if (path) return readKeysFile(path, service);
  if (Object.values(addresses).every((address) => address.startsWith("unix:"))) return ok(undefined);
  return err(
    status("INVALID_ARGUMENT", "BAD_USAGE", "Services that meet on TCP need keys, and GLOWSIGN_KEYS_FILE is not set.", {
      hint: `Run \`glowsign init FOLDER\`, and set it to FOLDER/${service}/keys.json.`,
    }),
  );
}
