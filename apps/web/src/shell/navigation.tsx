import { createContext, type ReactNode, use, useEffect, useId, useRef } from "react";
import { Link, useLocation } from "wouter";
import classes from "./layout.module.css";
import type { AppRoute } from "./routes.js";

const OnChooseContext = createContext<(() => void) | undefined>(undefined);

interface NavigationProps {
  readonly routes: readonly AppRoute[];
  readonly onChoose?: () => void;
  readonly children: ReactNode;
}

export function Navigation({ routes, onChoose, children }: NavigationProps): ReactNode {
  const entries = routes.flatMap(({ path, nav }) => (nav ? [{ path, ...nav }] : []));
  const itemsOf = (wanted?: string): ReactNode =>
    entries
      .filter(({ group }) => group === wanted)
      .map(({ path, label, icon: Icon }) => <NavItem key={path} href={path} label={label} icon={<Icon size={18} />} />);
  return (
    <nav className={classes.navigation} aria-label="Pages">
      <OnChooseContext value={onChoose}>
        <div>{itemsOf()}</div>
        {children}
        {[...new Set(entries.flatMap(({ group }) => group ?? []))].map((group) => (
          <NavGroup key={group} label={group}>
            {itemsOf(group)}
          </NavGroup>
        ))}
      </OnChooseContext>
    </nav>
  );
}

export function NavGroup({ label, children }: { readonly label: string; readonly children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <div role="group" aria-labelledby={id}>
      <div id={id} className={classes.groupLabel}>
        {label}
      </div>
      {children}
    </div>
  );
}

interface NavItemProps {
  readonly href: string;
  readonly label: string;
  readonly icon: ReactNode;
  /** After the label. */
  readonly children?: ReactNode;
}

export function NavItem({ href, label, icon, children }: NavItemProps): ReactNode {
  const [location] = useLocation();
  const isCurrent = location === href || location.startsWith(`${href}/`);
  const link = useRef<HTMLAnchorElement>(null);
  useEffect(() => {
    if (isCurrent) link.current?.scrollIntoView({ block: "nearest" });
  }, [isCurrent]);
  return (
    <Link
      ref={link}
      href={href}
      className={classes.item}
      aria-current={isCurrent && "page"}
      onClick={use(OnChooseContext)}
    >
      {icon}
      <span className={classes.label}>{label}</span>
      {children}
    </Link>
  );
}

/** Looks like an entry, but leads nowhere. */
export function NavButton({
  label,
  icon,
  onClick,
}: Pick<NavItemProps, "label" | "icon"> & { readonly onClick: () => void }): ReactNode {
  return (
    <button type="button" className={classes.item} onClick={onClick}>
      {icon}
      <span className={classes.label}>{label}</span>
    </button>
  );
}
