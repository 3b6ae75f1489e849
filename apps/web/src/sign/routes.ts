import * as icons from "lucide-react";
import { lazy } from "react";
import type { AppRoute } from "../shell/routes.js";

/** A sign's pages, in the navigation's order. The groups are "Settings" and "System". */
// prettier-ignore
export const ROUTES: readonly AppRoute[] = [
  { path: "/", role: "viewer", page: lazy(() => import("./overview/overview-page.js")), nav: { label: "Overview", icon: icons.Tv } },
  { path: "/playlist", role: "viewer", page: lazy(() => import("./playlist/playlist-page.js")), nav: { label: "Playlist", icon: icons.ListVideo } },
  { path: "/schedule", role: "viewer", page: lazy(() => import("./schedule/schedule-page.js")), nav: { label: "Schedule", icon: icons.CalendarClock } },
  { path: "/store", role: "admin", page: lazy(() => import("./store/store-page.js")), nav: { label: "Store", icon: icons.Store } },

  // Instances, at /instances/:name
  { path: "/instances/:name", role: "admin", page: lazy(() => import("./instance/instance-page.js")) },

  // Settings
  { path: "/general", role: "admin", page: lazy(() => import("./settings/general-page.js")), nav: { label: "General", icon: icons.Settings, group: "Settings" } },
  { path: "/display", role: "admin", page: lazy(() => import("./settings/display-page.js")), nav: { label: "Display", icon: icons.Grid3x3, group: "Settings" } },
  { path: "/fonts", role: "viewer", page: lazy(() => import("./fonts/fonts-page.js")), nav: { label: "Fonts", icon: icons.Type, group: "Settings" } },
  { path: "/pictures", role: "admin", page: lazy(() => import("./pictures/pictures-page.js")), nav: { label: "Pictures", icon: icons.Images, group: "Settings" } },
  { path: "/wall", role: "viewer", page: lazy(() => import("./wall/wall-page.js")), nav: { label: "Wall", icon: icons.Columns3, group: "Settings" } },
  { path: "/fleet", role: "viewer", page: lazy(() => import("./fleet/fleet-page.js")), nav: { label: "Fleet", icon: icons.Network, group: "Settings" } },

  // System
  { path: "/config", role: "admin", page: lazy(() => import("./config/config-page.js")), nav: { label: "Config file", icon: icons.FileBraces, group: "System" } },
  { path: "/cache", role: "admin", page: lazy(() => import("./cache/cache-page.js")), nav: { label: "Cache", icon: icons.DatabaseZap, group: "System" } },
  { path: "/logs", role: "admin", page: lazy(() => import("./logs/logs-page.js")), nav: { label: "Logs", icon: icons.ScrollText, group: "System" } },
  { path: "/backup", role: "admin", page: lazy(() => import("./backup/backup-page.js")), nav: { label: "Backup", icon: icons.Archive, group: "System" } },
  { path: "/accounts", role: "viewer", page: lazy(() => import("./accounts/accounts-page.js")), nav: { label: "Accounts", icon: icons.Users, group: "System" } },
  { path: "/reference", role: "viewer", page: lazy(() => import("../reference/reference-page.js")), nav: { label: "API", icon: icons.Braces, group: "System" } },

  { path: "/setup", role: "admin", page: lazy(() => import("./setup/setup-page.js")), nav: { label: "Set-up", icon: icons.WandSparkles, group: "System" }, bare: true },
  { path: "/import", role: "admin", page: lazy(() => import("./import/import-page.js")), nav: { label: "Import", icon: icons.Import, group: "System" } },
];
