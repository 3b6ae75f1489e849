import { Megaphone } from "lucide-react";
import type { ReactNode } from "react";
import type { CommandSummary } from "@glowsign/api";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { UnfoldingRow } from "../../ui/unfolding-row.js";
import { useTargetNames } from "../parts/targets.js";
import { When } from "../parts/when.js";
import { useTopic } from "../use-topic.js";
import { ACTIONS, commandName } from "./actions.js";
import { Answers, AnswerShares } from "./answers.js";
import { SendButton } from "./send-button.js";

export default function CommandsPage(): ReactNode {
  return (
    <Page title="Commands" description="What was sent to the signs, and what each answered." actions={<SendButton />}>
      <Loaded query={useTopic("commands")} height={240}>
        {({ commands }) => (
          <Section flush>
            {commands.length > 0 ? (
              <Commands commands={commands} />
            ) : (
              <Empty icon={Megaphone} title="Nothing sent this week">
                Put a message or a mode on one sign, a group or all of them.
              </Empty>
            )}
          </Section>
        )}
      </Loaded>
    </Page>
  );
}

function Commands({ commands }: { readonly commands: readonly CommandSummary[] }): ReactNode {
  const named = useTargetNames(commands.map(({ target }) => target));
  return (
    <Rows>
      {commands.map((command) => {
        const { icon: Icon } = ACTIONS[command.action];
        return (
          <UnfoldingRow
            key={command.id}
            icon={<Icon size={18} />}
            title={commandName(command)}
            detail={
              <>
                To {named(command.target).name}, by {command.author}, <When time={command.created_at} />
              </>
            }
            aside={<AnswerShares command={command} />}
          >
            <Answers command={command} />
          </UnfoldingRow>
        );
      })}
    </Rows>
  );
}
