import type { ReactNode } from "react";
import type { FleetOverviewReply } from "@glowsign/api";
import { withQuery } from "../../api/with-query.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { ListRow, Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { SendButton } from "../commands/send-button.js";
import { NameLink } from "../parts/name-link.js";
import { RolloutCard } from "../rollouts/rollout-card.js";
import { NoSigns } from "../signs/no-signs.js";
import { useTopic } from "../use-topic.js";
import { counted } from "../words.js";
import { Attention } from "./attention.js";
import classes from "./overview.module.css";
import { Tiles } from "./tiles.js";

export default function OverviewPage(): ReactNode {
  const query = useTopic("overview");
  const health = useTopic("health").data;
  const groups = useTopic("groups").data?.groups.length ?? 0;
  const total = query.data?.signs.total ?? 0;
  return (
    <Page
      title="Overview"
      description={
        total > 0 ? `${counted(total, "sign")} in ${counted(groups, "group")}.` : "All your signs, from one place."
      }
      actions={total > 0 && <SendButton />}
    >
      {health?.redis === "up" &&
        health.warnings.map((warning) => <ProblemAlert key={warning.message} severity="warning" problem={warning} />)}
      <Loaded query={query} height={320}>
        {(overview) => (total > 0 ? <Fleet overview={overview} /> : <NoSigns />)}
      </Loaded>
    </Page>
  );
}

function Fleet({ overview: { signs, versions } }: { readonly overview: FleetOverviewReply }): ReactNode {
  const rollouts = useTopic("rollouts").data?.rollouts ?? [];
  const health = useTopic("health").data;
  return (
    <>
      <Tiles counts={signs} />
      {rollouts.map((rollout) => rollout.ended_at === null && <RolloutCard key={rollout.id} rollout={rollout} />)}
      <Attention counts={signs} />
      <div className={classes.pair}>
        <Section title="Versions" description="Of Glowsign, on the signs." flush>
          <Rows>
            {versions.map(({ version, signs: count }) => (
              <ListRow
                key={version}
                title={<NameLink href={withQuery("/signs", { version })}>{version || "Unknown"}</NameLink>}
                actions={<small className={classes.count}>{counted(count, "sign")}</small>}
              />
            ))}
          </Rows>
        </Section>
        {health?.redis === "up" && (
          <Section title="Replicas" description={`Of this hub, which runs ${health.version}.`} flush>
            <Rows>
              {health.replicas.map(({ id, signs: count }) => (
                <ListRow
                  key={id}
                  title={id}
                  actions={<small className={classes.count}>{counted(count, "sign")}</small>}
                />
              ))}
            </Rows>
          </Section>
        )}
      </div>
    </>
  );
}
