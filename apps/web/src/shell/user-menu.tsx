import { Menu, useMantineColorScheme, VisuallyHidden } from "@mantine/core";
import { Check, ChevronsUpDown, LogOut, Moon, Sun, SunMoon } from "lucide-react";
import type { ReactNode } from "react";
import { callApi, SESSION_ROUTE } from "../api/call-api.js";
import { useAction } from "../api/use-action.js";
import classes from "./layout.module.css";
import { useSession } from "./session.js";

const SCHEMES = [
  { scheme: "auto", label: "As this device", icon: SunMoon },
  { scheme: "light", label: "Light", icon: Sun },
  { scheme: "dark", label: "Dark", icon: Moon },
] as const;

export function UserMenu(): ReactNode {
  const { name, role } = useSession();
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  const signOut = useAction(() => callApi("DELETE", SESSION_ROUTE), { refreshes: [SESSION_ROUTE] });
  return (
    <Menu width={216} withinPortal={false}>
      <Menu.Target>
        <button type="button" className={classes.user}>
          <VisuallyHidden>Signed in as</VisuallyHidden>
          <span className={classes.avatar} aria-hidden>
            {name?.charAt(0).toUpperCase()}
          </span>
          <span className={classes.who}>
            <span className={classes.label}>{name}</span>
            <small>{role}</small>
          </span>
          <ChevronsUpDown size={15} />
        </button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>Appearance</Menu.Label>
        {SCHEMES.map(({ scheme, label, icon: Icon }) => (
          <Menu.Item
            key={scheme}
            leftSection={<Icon size={16} />}
            rightSection={scheme === colorScheme && <Check size={16} role="img" aria-label="chosen" />}
            onClick={() => setColorScheme(scheme)}
          >
            {label}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.Item leftSection={<LogOut size={16} />} onClick={() => signOut.mutate()}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
