import { Code, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { isSecretMask, type MembershipReply } from "@glowsign/api";
import type { Lock } from "../../forms/locks.js";
import { pathName } from "../../forms/model/json.js";
import { useMay } from "../../shell/session.js";
import { ListRow, Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { instancePath } from "../instance-navigation.js";
import { keysOf, useLocks } from "./use-managed.js";

/** Only an admin may read settings, so the others get their names alone. */
export function ManagedSettings({ fleet: { managed, plugins } }: { readonly fleet: MembershipReply }): ReactNode {
  const isAdmin = useMay("admin");
  const isEmpty = managed.length + plugins.length === 0;
  return (
    <Section
      title="What the hub manages"
      description={isEmpty ? "Nothing yet." : "These are changed on the hub. All else is the sign's own."}
      flush
    >
      {!isEmpty && (
        <Rows>
          {isAdmin ? <Values /> : managed.map((pointer) => <ListRow key={pointer} title={pathName(keysOf(pointer))} />)}
          {plugins.map(({ id, version }) => (
            <ListRow key={id} title={`The plugin ${id}`} detail={`Held at ${version}`} />
          ))}
        </Rows>
      )}
    </Section>
  );
}

function Values(): ReactNode {
  return useLocks().map((lock) => <Value key={JSON.stringify(lock.path)} lock={lock} />);
}

function Value({ lock: { path, value } }: { readonly lock: Lock }): ReactNode {
  const name = pathName(path);
  if (value === undefined) return <ListRow title={name} detail="Taken away" />;
  if (path.length === 2 && path[0] === "plugins") {
    const link = (
      <Text component={Link} href={instancePath(String(path[1]))} inherit c="inherit" td="underline">
        {name}
      </Text>
    );
    return <ListRow title={link} detail="The whole instance" />;
  }
  return <ListRow title={name} detail={isSecretMask(value) ? "A secret" : <Code>{JSON.stringify(value)}</Code>} />;
}
