import { Drawer, Loader } from "@mantine/core";
import { useDidUpdate, useDisclosure } from "@mantine/hooks";
import { Menu } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { useLocation } from "wouter";
import { useIsConnectionLost } from "../api/pushed-events.js";
import { SERVER_NOUN } from "../api/site.js";
import { Brand } from "./brand.js";
import classes from "./layout.module.css";
import { Navigation, NavItem } from "./navigation.js";
import type { AppRoute } from "./routes.js";
import { UserMenu } from "./user-menu.js";

const MOST_TABS = 4;

export interface LayoutExtras {
  /** More of the navigation, after the entries that have no group. */
  readonly moreNavigation?: ReactNode;
  /** Above every page. */
  readonly banner?: ReactNode;
}

interface LayoutProps extends LayoutExtras {
  readonly routes: readonly AppRoute[];
  readonly children: ReactNode;
}

/** A sidebar on a wide screen. On a phone, tabs under the thumb, and the rest in a drawer. */
export function Layout({ routes, moreNavigation, banner, children }: LayoutProps): ReactNode {
  const [isMenuOpen, menu] = useDisclosure();
  const [location] = useLocation();
  const main = useRef<HTMLElement>(null);
  // As a new document would, so that a keyboard or a screen reader starts at the new page.
  useDidUpdate(() => {
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [location]);

  const tabs = routes.flatMap(({ path, nav }) => (nav && !nav.group ? [{ path, ...nav }] : [])).slice(0, MOST_TABS);
  return (
    <div className={classes.layout}>
      <header className={classes.sidebar}>
        <button type="button" className={classes.skip} onClick={() => main.current?.focus()}>
          Skip to the page
        </button>
        <Brand />
        <Navigation routes={routes}>{moreNavigation}</Navigation>
        <UserMenu />
      </header>

      <main ref={main} tabIndex={-1} className={classes.main}>
        <ConnectionNotice />
        {banner}
        {children}
      </main>

      <nav className={classes.tabs} aria-label="Main pages">
        {tabs.map(({ path, label, icon: Icon }) => (
          <NavItem key={path} href={path} label={label} icon={<Icon size={21} />} />
        ))}
        <button type="button" className={classes.item} onClick={menu.open} aria-haspopup="dialog">
          <Menu size={21} />
          <span>More</span>
        </button>
      </nav>
      <Drawer opened={isMenuOpen} onClose={menu.close} position="right" size="19rem" title="Pages">
        <Navigation routes={routes} onChoose={menu.close}>
          {moreNavigation}
        </Navigation>
      </Drawer>
    </div>
  );
}

function ConnectionNotice(): ReactNode {
  if (!useIsConnectionLost()) return null;
  return (
    <div className={classes.lost} role="alert">
      <Loader size={14} color="currentColor" />
      Connection to the {SERVER_NOUN} lost. Trying again…
    </div>
  );
}
