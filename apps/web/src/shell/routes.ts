import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { RoleName } from "@glowsign/api";

export interface AppRoute {
  /** A pattern of wouter's. The page reads its parameters with `useParams`. */
  readonly path: string;
  /** The least role that may see it. */
  readonly role: RoleName;
  /** `lazy(() => import(…))`, so that a page is fetched when it is first shown. */
  readonly page: ComponentType;
  /** Its entry in the navigation, if it has one. */
  readonly nav?: {
    readonly label: string;
    readonly icon: LucideIcon;
    /** The heading that it is listed under. Those with none come first, and are also a phone's tabs. */
    readonly group?: string;
  };
  /** It takes the whole window, with no navigation. */
  readonly bare?: boolean;
}
