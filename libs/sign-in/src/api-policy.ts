import type { ApiGuide } from "@glowsign/http";
import type { Role } from "@glowsign/proto/access";

/** Where a request names the mode that it puts on the sign. `caller` is for a route that minds the limit by itself. */
export type ModePlace = "body" | "name" | "caller";

export interface Permission {
  readonly role: Role;
  /** A token that is held to modes may use an operator's route only if it has this. */
  readonly mode?: ModePlace;
}

/** How one API's sign-in differs from another's. */
export abstract class ApiPolicy {
  /** Such as /api/v3. */
  abstract readonly prefix: string;
  /** The least role for each route under the prefix, by "METHOD /path". Any route that is not here needs an admin. */
  abstract readonly permissions: ReadonlyMap<string, Permission>;
  /** What messages call the thing that serves the API. */
  abstract readonly noun: "sign" | "hub";
  /** A sentence for whoever has no token. */
  abstract readonly whereTokensAre: string;
  /** For the OpenAPI document, which few ever ask for. */
  abstract readonly loadGuide: () => Promise<ApiGuide>;
}
