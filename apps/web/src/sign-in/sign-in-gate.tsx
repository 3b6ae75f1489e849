import { Fragment, lazy, type ReactNode, Suspense, useEffect, useState } from "react";
import { useLocation } from "wouter";
import type { SessionReply } from "@glowsign/api";
import { SESSION_ROUTE } from "../api/call-api.js";
import { useAction } from "../api/use-action.js";
import { useApi } from "../api/use-api.js";
import type { AppProps } from "../shell/app.js";
import { SessionContext } from "../shell/session.js";
import { Loaded } from "../ui/loaded.js";
import { Doorway } from "./doorway.js";
import { signIn, tokenIn } from "./sign-in.js";

const SignInPage = lazy(() => import("./sign-in-page.js"));
const FirstAccountPage = lazy(() => import("./first-account-page.js"));

interface SignInGateProps extends Pick<AppProps, "firstRun"> {
  readonly children: ReactNode;
}

/** Shows its children to whoever is signed in, and to anyone else the way in. It takes the printed link's token. */
export function SignInGate({ firstRun, children }: SignInGateProps): ReactNode {
  const query = useApi<SessionReply>(SESSION_ROUTE);
  const [, navigate] = useLocation();
  const [isClaiming, setClaiming] = useState<boolean>();
  const offerAccount = ({ role, has_accounts }: SessionReply): void => setClaiming(role === "admin" && !has_accounts);
  const byLink = useAction(signIn, { showsProblem: true, onDone: offerAccount });

  const { mutate: followLink } = byLink;
  useEffect(() => {
    const takeToken = (): void => {
      const token = tokenIn(location.hash);
      if (token === undefined) return;
      // Out of the address bar, and so out of bookmarks and screenshots.
      history.replaceState(null, "", location.pathname + location.search);
      followLink({ token });
    };
    takeToken();
    addEventListener("hashchange", takeToken);
    return () => removeEventListener("hashchange", takeToken);
  }, [followLink]);

  const session = query.data;
  if (byLink.isPending || (!session && !query.error)) return null;
  if (!session) {
    return (
      <Doorway title="No connection">
        <Loaded query={query}>{() => null}</Loaded>
      </Doorway>
    );
  }

  const leave = (isNewOwner: boolean): void => {
    setClaiming(false);
    if (isNewOwner && firstRun) navigate(firstRun.path);
  };
  // With another role, the app starts afresh.
  let content = <Fragment key={session.role}>{children}</Fragment>;
  if (isClaiming ?? (!session.signed_in && session.can_claim_by_code && !byLink.error)) {
    content = <FirstAccountPage steps={firstRun?.steps} onStart={() => setClaiming(true)} onLeave={leave} />;
  } else if (!session.signed_in) {
    content = <SignInPage linkProblem={byLink.error} onSignedIn={offerAccount} onClaim={() => setClaiming(true)} />;
  }
  return (
    <SessionContext value={session}>
      <Suspense>{content}</Suspense>
    </SessionContext>
  );
}
