// The sign's place in a fleet. The membership's file is among the settings' parts, which cannot do without it.
import { MembershipController } from "./membership.controller.js";
import { MembershipKeeper } from "./membership.keeper.js";
import { PinnedPlugins } from "./pinned-plugins.js";
import { WantedStateApplier } from "./wanted-state.applier.js";

export const FLEET_CONTROLLERS = [MembershipController];

export const FLEET_PROVIDERS = [MembershipKeeper, PinnedPlugins, WantedStateApplier];
