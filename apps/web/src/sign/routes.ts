import * as icons from "lucide-react";
import { lazy } from "react";
import type { AppRoute } from "../shell/routes.js";

/** A sign's pages, in the navigation's order. The groups are "Settings" and "System". */
// prettier-ignore
export const ROUTES: readonly AppRoute[] = [
  { path: "/", role: "viewer", page: lazy(() => import("./overview/overview-page.js")), nav: { label: "Overview", icon: icons.Tv } },

  // Instances, at /instances/:name

  // Settings

  // System
];
