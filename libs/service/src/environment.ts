import type { CertificateFiles } from "@glowsign/network";
import type { Addresses, Keyring } from "@glowsign/rpc";

/** What a service is told when it starts: the flags of `glowsign up`, and where its peers are. */
export abstract class Environment {
  /** config.json is at its top. Each service keeps its other files in a folder of its own name. */
  abstract readonly dataDir: string;
  /** Where files go that may be lost at any time. By default, the system's temporary folder. */
  abstract readonly tempDir?: string;
  abstract readonly addresses: Addresses;
  /** This service's own. Services that meet on TCP need one. */
  abstract readonly keyring?: Keyring;
  /** For the Redis of REDIS_URL. It comes with the store's keys, so that no variable has to hold it. */
  abstract readonly redisPassword?: string;
  /** It is in a container, on networks that are the sign's alone, and cannot see the host's addresses. */
  abstract readonly isBridged?: boolean;
  /** Folders of plugin folders, searched before installed and bundled plugins. */
  abstract readonly pluginPaths: readonly string[];
  /** What the cache stored before this start is not served. */
  abstract readonly ignoreCache: boolean;
  /** Plugins show their made-up data, and have no network. */
  abstract readonly isDemo?: boolean;
  /** Where the gateway listens. */
  abstract readonly host: string;
  abstract readonly port: number;
  abstract readonly grpcPort: number;
  /** PEM files, for both of those ports. */
  abstract readonly tls?: CertificateFiles;
  /** The addresses and ranges of reverse proxies, whose word on a caller's address is taken. */
  abstract readonly trustedProxies?: readonly string[];
  /** GLOWSIGN_TOKEN. Only the gateway is given it. */
  abstract readonly adminToken?: string;
}
