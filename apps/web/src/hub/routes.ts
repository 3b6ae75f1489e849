import * as icons from "lucide-react";
import { lazy } from "react";
import type { AppRoute } from "../shell/routes.js";

/** A hub's pages, in the navigation's order. */
// prettier-ignore
export const ROUTES: readonly AppRoute[] = [
  { path: "/", role: "viewer", page: lazy(() => import("./overview/overview-page.js")), nav: { label: "Overview", icon: icons.Gauge } },
  { path: "/signs", role: "viewer", page: lazy(() => import("./signs/signs-page.js")), nav: { label: "Signs", icon: icons.Tv } },
  { path: "/signs/:id", role: "viewer", page: lazy(() => import("./sign/sign-page.js")) },
  { path: "/groups", role: "viewer", page: lazy(() => import("./groups/groups-page.js")), nav: { label: "Groups", icon: icons.Boxes } },
  { path: "/groups/:name", role: "viewer", page: lazy(() => import("./groups/group-page.js")) },
  { path: "/commands", role: "viewer", page: lazy(() => import("./commands/commands-page.js")), nav: { label: "Commands", icon: icons.Megaphone } },

  { path: "/rollouts", role: "viewer", page: lazy(() => import("./rollouts/rollouts-page.js")), nav: { label: "Rollouts", icon: icons.Waves, group: "Records" } },
  { path: "/hours", role: "viewer", page: lazy(() => import("./hours/hours-page.js")), nav: { label: "Hours on screen", icon: icons.ChartBar, group: "Records" } },
  { path: "/audit", role: "admin", page: lazy(() => import("./audit/audit-page.js")), nav: { label: "Audit trail", icon: icons.ScrollText, group: "Records" } },

  { path: "/enrolment", role: "admin", page: lazy(() => import("./enrolment/enrolment-page.js")), nav: { label: "Enrolment", icon: icons.Ticket, group: "Hub" } },
  { path: "/accounts", role: "viewer", page: lazy(() => import("../accounts/accounts-page.js")), nav: { label: "Accounts", icon: icons.Users, group: "Hub" } },
  { path: "/backup", role: "admin", page: lazy(() => import("./backup/backup-page.js")), nav: { label: "Backup", icon: icons.Archive, group: "Hub" } },
  { path: "/reference", role: "viewer", page: lazy(() => import("../reference/reference-page.js")), nav: { label: "API", icon: icons.Braces, group: "Hub" } },
];
