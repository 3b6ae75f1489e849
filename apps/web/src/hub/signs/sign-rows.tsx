import { memo, type ReactNode } from "react";
import type { FleetSignReply } from "@glowsign/api";
import { Rows } from "../../ui/rows.js";
import { signPath } from "../addresses.js";
import { NameLink } from "../parts/name-link.js";
import { When } from "../parts/when.js";
import classes from "./signs.module.css";
import { Drift, Health } from "./standing.js";
import { Thumbnail } from "./thumbnail.js";

export function SignRows({ signs }: { readonly signs: readonly FleetSignReply[] }): ReactNode {
  return (
    <div className={classes.list}>
      <Rows>
        {signs.map((sign) => (
          <SignRow key={sign.id} sign={sign} />
        ))}
      </Rows>
    </div>
  );
}

const SignRow = memo(function SignRow({ sign }: { readonly sign: FleetSignReply }): ReactNode {
  const trouble = sign.rejection ?? (sign.online ? sign.problems[0]?.error : undefined);
  return (
    <li className={classes.row}>
      <Thumbnail sign={sign} />
      <div className={classes.who}>
        <NameLink href={signPath(sign.id)} fills>
          {sign.name}
        </NameLink>
        <small>
          {sign.group}
          {sign.override_revision > 0 && " · overrides"}
          {trouble && <span className={classes.trouble}> · {trouble.message}</span>}
        </small>
      </div>
      <div className={classes.standing}>
        <div>
          <Health sign={sign} />
          {!sign.online && <small>{sign.since ? <When time={sign.since} /> : "never seen"}</small>}
        </div>
        <small>{sign.version && `v${sign.version}`}</small>
        <Drift sign={sign} />
      </div>
    </li>
  );
});
