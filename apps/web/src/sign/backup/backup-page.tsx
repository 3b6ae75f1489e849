import { Button, Checkbox, Stack } from "@mantine/core";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { apiUrl } from "../../api/site.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import { useTopic } from "../use-topic.js";
import { RestoreSection } from "./restore-section.js";

const KEEP_IT_SAFE = {
  message: "The file will not be encrypted.",
  hint: "Whoever has it can read your API keys, so keep it as you would a password.",
};
const STORE_DOWN = { message: "No backup can be made while the store service is not answering." };

export default function BackupPage(): ReactNode {
  const [withSecrets, setWithSecrets] = useState(false);
  const isStoreDown = useTopic("services").data?.services.store?.status === "down";
  return (
    <Page title="Backup" description="Keep a copy of this sign, or move it to a new card.">
      <Section
        title="Make a backup"
        description="One file with the settings, presets, installed plugins and what they have stored, pushed pages, timed requests, fonts and pictures."
      >
        <Stack>
          <Checkbox
            label="Include secrets and accounts"
            description="API keys, passwords and tokens. A new card needs them entered again otherwise."
            checked={withSecrets}
            onChange={({ target }) => setWithSecrets(target.checked)}
          />
          <ProblemAlert severity="warning" problem={withSecrets ? KEEP_IT_SAFE : null} />
          <ProblemAlert severity="note" problem={isStoreDown ? STORE_DOWN : null} />
          {/* A link, so that the browser writes it to disk as it comes. */}
          <Button
            component="a"
            href={isStoreDown ? undefined : apiUrl(`/backup/export?secrets=${withSecrets}`)}
            download
            data-disabled={isStoreDown || undefined}
            aria-disabled={isStoreDown}
            leftSection={<Download size={16} />}
            style={{ alignSelf: "start" }}
          >
            Download a backup
          </Button>
        </Stack>
      </Section>
      <RestoreSection />
    </Page>
  );
}
