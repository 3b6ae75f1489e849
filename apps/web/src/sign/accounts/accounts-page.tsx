import type { ReactNode } from "react";
import AccountsPage from "../../accounts/accounts-page.js";
import { useModeNames } from "../use-mode-names.js";

export default function SignAccountsPage(): ReactNode {
  return <AccountsPage modes={useModeNames()} />;
}
