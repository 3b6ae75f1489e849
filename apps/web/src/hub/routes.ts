import * as icons from "lucide-react";
import { lazy } from "react";
import type { AppRoute } from "../shell/routes.js";

/** A hub's pages, in the navigation's order. */
// prettier-ignore
export const ROUTES: readonly AppRoute[] = [
  { path: "/", role: "viewer", page: lazy(() => import("../accounts/accounts-page.js")), nav: { label: "Accounts", icon: icons.Users } },
];
