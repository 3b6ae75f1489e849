import { UnstyledButton } from "@mantine/core";
import type { UseQueryResult } from "@tanstack/react-query";
import { CircleAlert, CircleCheck, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { ConfigFinding, ConfigFindingsReply } from "@glowsign/api";
import { capitalized } from "../../forms/model/wording.js";
import { Loaded } from "../../ui/loaded.js";
import { withCode } from "../../ui/with-code.js";
import classes from "./config.module.css";

/** The line is shown beside the message already. */
const PLACE = /^config\.json, line \d+(, column \d+)?: /;

interface FindingsProps {
  readonly query: UseQueryResult<ConfigFindingsReply>;
  readonly onChoose: (finding: ConfigFinding) => void;
}

/** What the sign makes of the text. Each finding leads to its line. */
export function Findings({ query, onChoose }: FindingsProps): ReactNode {
  return (
    <Loaded query={query} height={44}>
      {({ findings }) => (
        <div aria-live="polite" className={classes.findings}>
          {findings.length === 0 && (
            <div className={classes.finding}>
              <CircleCheck size={16} />
              No mistakes found
            </div>
          )}
          {findings.map((finding, index) => {
            const { severity, line, message, hint } = finding;
            const Icon = severity === "error" ? CircleAlert : TriangleAlert;
            return (
              <UnstyledButton
                key={index}
                className={classes.finding}
                data-severity={severity}
                onClick={() => onChoose(finding)}
              >
                <Icon size={16} role="img" aria-label={capitalized(severity)} />
                <span>
                  <b>Line {line}:</b> {message.replace(PLACE, "")} {hint && <small>{withCode(hint)}</small>}
                </span>
              </UnstyledButton>
            );
          })}
        </div>
      )}
    </Loaded>
  );
}
