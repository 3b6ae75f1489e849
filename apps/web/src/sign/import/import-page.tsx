import { Button, Code, FileInput, SimpleGrid } from "@mantine/core";
import { FileJson } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import type { ImportReply, ImportRequest } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { confirm } from "../../ui/confirm.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { readTextFile } from "../../ui/read-text-file.js";
import { Section } from "../../ui/section.js";
import { ComingOver, LeftBehind, ToDo } from "./plan-view.js";

const ROUTE = "/import/ledmatrix";
const FILE_INPUT = {
  accept: ".json,application/json",
  placeholder: "Choose a file",
  leftSection: <FileJson size={16} />,
  leftSectionPointerEvents: "none",
} as const;

interface ChosenFiles {
  readonly config: File | null;
  readonly secrets: File | null;
}

async function readChosen({ config, secrets }: ChosenFiles): Promise<ImportRequest> {
  return {
    config: config ? await readTextFile(config) : "",
    secrets: secrets ? await readTextFile(secrets) : undefined,
  };
}

const post = (path: string) => async (files: ChosenFiles) =>
  callApi<ImportReply>("POST", path, await readChosen(files));

export default function ImportPage(): ReactNode {
  const [files, setFiles] = useState<ChosenFiles>({ config: null, secrets: null });
  const plan = useAction(post(`${ROUTE}/plan`), { showsProblem: true });
  const apply = useAction(post(ROUTE), { showsProblem: true, refreshes: ["/config", "/plugins"] });
  const shown = apply.data ?? plan.data;

  const choose = (change: Partial<ChosenFiles>): void => {
    const chosen = { ...files, ...change };
    setFiles(chosen);
    apply.reset();
    if (chosen.config) plan.mutate(chosen);
    else plan.reset();
  };

  const importNow = async ({ replaced_instances }: ImportReply): Promise<void> => {
    const going = replaced_instances.length > 0 ? `These instances give way: ${replaced_instances.join(", ")}. ` : "";
    const message = `${going}A copy of the settings as they are now is kept in the sign's data folder.`;
    if (await confirm({ title: "Replace the sign's settings?", message, action: "Replace" })) apply.mutate(files);
  };

  return (
    <Page title="Import" description="Bring your panel, schedules, teams, symbols and feeds over from LEDMatrix.">
      <Section
        title="LEDMatrix's files"
        description={
          <>
            They are in its <Code>config</Code> folder. Nothing changes until you have seen the plan and agreed.
          </>
        }
      >
        <SimpleGrid cols={{ base: 1, sm: 2 }} aria-busy={plan.isPending}>
          <FileInput
            {...FILE_INPUT}
            label="config.json"
            value={files.config}
            onChange={(config) => choose({ config })}
          />
          <FileInput
            {...FILE_INPUT}
            label="config_secrets.json (optional)"
            clearable
            clearButtonProps={{ "aria-label": "Leave the secrets out" }}
            value={files.secrets}
            onChange={(secrets) => choose({ secrets })}
          />
        </SimpleGrid>
      </Section>
      <ProblemAlert problem={plan.error ?? apply.error} />
      {apply.data && (
        <ProblemAlert
          severity="note"
          title="Imported"
          problem={{ message: `The settings from before are in the data folder, as ${apply.data.copy ?? ""}.` }}
          action={
            <Button component={Link} href="/" variant="default">
              See the sign
            </Button>
          }
        />
      )}
      {shown && (
        <>
          <ComingOver
            plan={shown}
            action={
              !shown.applied && (
                <Button loading={apply.isPending} onClick={() => void importNow(shown)}>
                  Import
                </Button>
              )
            }
          />
          <ToDo plan={shown} />
          <LeftBehind plan={shown} />
        </>
      )}
    </Page>
  );
}
