import { Button, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { ChartBar, Download } from "lucide-react";
import type { ReactNode } from "react";
import type { UsageReply } from "@glowsign/api";
import { apiUrl } from "../../api/site.js";
import { useApi } from "../../api/use-api.js";
import { withQuery } from "../../api/with-query.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import { figure } from "../words.js";
import { daysAgo } from "./days.js";
import classes from "./hours.module.css";

const FIRST_SPAN_DAYS = 30;
const HOURS = new Intl.NumberFormat(undefined, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
const NO_PERIOD = { message: "Choose a first day, and a last day that is not before it." };

interface HoursProps {
  readonly group?: string;
  readonly sign?: string;
  /** More fields, beside the days. */
  readonly children?: ReactNode;
}

export function Hours({ group, sign, children }: HoursProps): ReactNode {
  const [from, setFrom] = useInputState(daysAgo(FIRST_SPAN_DAYS - 1));
  const [to, setTo] = useInputState(daysAgo(0));
  const isPeriod = from !== "" && from <= to;
  const filter = { from, to, group, sign };
  const query = useApi<UsageReply>(withQuery("/usage", filter), { enabled: isPeriod, keepPrevious: true });
  const hasHours = isPeriod && Boolean(query.data?.modes.length);
  return (
    <>
      <div className={classes.filters}>
        <TextInput type="date" label="From" max="9999-12-31" value={from} onChange={setFrom} />
        <TextInput type="date" label="To" max="9999-12-31" value={to} onChange={setTo} />
        {children}
        {hasHours && (
          <Button
            component="a"
            href={apiUrl(withQuery("/usage.csv", filter))}
            download
            variant="default"
            leftSection={<Download size={16} />}
          >
            Download CSV
          </Button>
        )}
      </div>
      {isPeriod ? (
        <Loaded query={query} height={240}>
          {({ modes }) => <Modes modes={modes} countsSigns={sign === undefined} />}
        </Loaded>
      ) : (
        <ProblemAlert severity="note" problem={NO_PERIOD} />
      )}
    </>
  );
}

function Modes({ modes, countsSigns }: Pick<UsageReply, "modes"> & { readonly countsSigns: boolean }): ReactNode {
  const [longest] = modes;
  if (!longest) {
    return (
      <Section>
        <Empty icon={ChartBar} title="No hours in these days">
          A sign reports what it has shown every so often, while it is online.
        </Empty>
      </Section>
    );
  }
  return (
    <Section flush>
      <table className={classes.table} aria-label="Hours by mode">
        <thead>
          <tr>
            <th scope="col">Mode</th>
            {countsSigns && <th scope="col">Signs</th>}
            <th scope="col">Hours</th>
          </tr>
        </thead>
        <tbody>
          {modes.map(({ mode, hours, signs }) => (
            <tr key={mode}>
              <th scope="row">
                {mode}
                <div className={classes.bar} style={{ width: `${(hours / (longest.hours || 1)) * 100}%` }} />
              </th>
              {countsSigns && <td>{figure(signs)}</td>}
              <td>{HOURS.format(hours)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}
