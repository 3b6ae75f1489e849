import { type ReactNode, useEffect, useState } from "react";
import type { AnswerState, CommandReply, CommandSummary } from "@glowsign/api";
import { withQuery } from "../../api/with-query.js";
import { Loaded } from "../../ui/loaded.js";
import { signPath } from "../addresses.js";
import { NameLink } from "../parts/name-link.js";
import { Pager } from "../parts/pager.js";
import { Shares, State, type Tone } from "../parts/shares.js";
import { useNow, When } from "../parts/when.js";
import { useFollowed } from "../use-topic.js";
import { figure } from "../words.js";
import classes from "./commands.module.css";

const PAGE_SIZE = 10;

const STATES: Readonly<Record<AnswerState, { readonly tone: Tone; readonly label: string }>> = {
  done: { tone: "good", label: "Done" },
  failed: { tone: "bad", label: "Failed" },
  pending: { tone: "busy", label: "Awaited" },
  expired: { tone: "quiet", label: "Expired" },
};

interface CommandProps {
  readonly command: CommandSummary;
}

export function AnswerShares({ command: { total, done, failed, expires_at } }: CommandProps): ReactNode {
  const { tone, label } = STATES[Date.parse(expires_at) <= useNow() ? "expired" : "pending"];
  return (
    <Shares
      shares={[
        { count: done, label: "done", tone: "good" },
        { count: failed, label: "failed", tone: "bad" },
        { count: total - done - failed, label: label.toLowerCase(), tone },
      ]}
    />
  );
}

/** Each sign's answer, with failures first. */
export function Answers({ command: { id, expires_at } }: CommandProps): ReactNode {
  const [offset, setOffset] = useState(0);
  const path = withQuery(`/commands/${id}`, { offset, limit: PAGE_SIZE });
  const query = useFollowed<CommandReply>(path, "commands", { keepPrevious: true });
  const hasExpired = Date.parse(expires_at) <= useNow();
  const isAwaited = query.data?.answers.some(({ state }) => state === "pending") === true;
  const { refetch } = query;
  // No event tells of an expiry.
  useEffect(() => {
    if (hasExpired && isAwaited) void refetch();
  }, [hasExpired, isAwaited, refetch]);

  return (
    <Loaded query={query} height={64}>
      {({ answers, next_offset }) => (
        <>
          {answers.length > 0 && (
            <ul className={classes.answers} aria-label="Answers">
              {answers.map(({ sign_id, name, state, error }) => (
                <li key={sign_id}>
                  <span>
                    <NameLink href={signPath(sign_id)}>{name}</NameLink>
                  </span>
                  <State tone={STATES[state].tone}>{STATES[state].label}</State>
                  {error && <small>{[error.message, error.hint].filter(Boolean).join(" ")}</small>}
                </li>
              ))}
            </ul>
          )}
          <Pager
            onPrevious={offset > 0 ? () => setOffset(offset - PAGE_SIZE) : undefined}
            onNext={next_offset === null ? undefined : () => setOffset(next_offset)}
          >
            {(offset > 0 || next_offset !== null) && `${figure(offset + 1)} to ${figure(offset + answers.length)} · `}
            {hasExpired ? "Expired" : "Expires"} <When time={expires_at} isAhead={!hasExpired} />
          </Pager>
        </>
      )}
    </Loaded>
  );
}
