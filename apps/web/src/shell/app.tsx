import { Button } from "@mantine/core";
import { Compass, Lock } from "lucide-react";
import { type ReactNode, Suspense, useEffect } from "react";
import { Link, matchRoute, Route, useLocation, useRouter } from "wouter";
import { PushedEvents } from "../api/pushed-events.js";
import { SignInGate } from "../sign-in/sign-in-gate.js";
import { Empty } from "../ui/empty.js";
import { Placeholder } from "../ui/loaded.js";
import { Page } from "../ui/page.js";
import { Section } from "../ui/section.js";
import { ErrorBoundary } from "./error-boundary.js";
import { Layout, type LayoutExtras } from "./layout.js";
import type { AppRoute } from "./routes.js";
import { forgetAllButSession, hasRole, useSession } from "./session.js";

export interface AppProps extends LayoutExtras {
  readonly routes: readonly AppRoute[];
  /** Where the owner goes once the first account is made, and the names of the steps there. */
  readonly firstRun?: { readonly path: string; readonly steps: readonly string[] };
}

export function App({ firstRun, ...props }: AppProps): ReactNode {
  return (
    <SignInGate firstRun={firstRun}>
      <PushedEvents>
        <Pages {...props} />
      </PushedEvents>
    </SignInGate>
  );
}

function Pages({ routes, ...extras }: AppProps): ReactNode {
  const session = useSession();
  const [location] = useLocation();
  const { parser } = useRouter();
  useEffect(() => forgetAllButSession, []);

  const route = routes.find(({ path }) => matchRoute(parser, path, location)[0]);
  const isAllowed = route && hasRole(session, route.role);
  const page = (
    <ErrorBoundary key={location}>
      <Suspense fallback={route?.bare ? null : <Placeholder height={320} />}>
        {isAllowed ? <Route path={route.path} component={route.page} /> : <NoPage route={route} />}
      </Suspense>
    </ErrorBoundary>
  );
  if (isAllowed && route.bare) return page;
  return (
    <Layout routes={routes.filter(({ role }) => hasRole(session, role))} {...extras}>
      {page}
    </Layout>
  );
}

function NoPage({ route }: { readonly route: AppRoute | undefined }): ReactNode {
  const home = (
    <Button component={Link} href="/" variant="default">
      Go to the first page
    </Button>
  );
  return (
    <Page title={route ? "Not allowed" : "Not found"}>
      <Section>
        {route ? (
          <Empty icon={Lock} title={`This page needs the role ${route.role}`} action={home}>
            An admin can change your role.
          </Empty>
        ) : (
          <Empty icon={Compass} title="There is no page at this address" action={home}>
            The link may be old or mistyped.
          </Empty>
        )}
      </Section>
    </Page>
  );
}
