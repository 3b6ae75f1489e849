import { Button, Group, PasswordInput, SimpleGrid, Text } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { Download, FolderOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type HubBackupReply, PASSPHRASE_HEADER } from "@glowsign/api";
import { fetchFile, postFile } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { confirm } from "../../ui/confirm.js";
import { dayAndTime } from "../../ui/dates.js";
import { download } from "../../ui/download.js";
import { FileChooser } from "../../ui/file-chooser.js";
import { Form } from "../../ui/form.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import { daysAgo } from "../hours/days.js";
import { counted } from "../words.js";

const SHORTEST_PASSPHRASE = 8;
const PASSPHRASE = { required: true, withAsterisk: false, maxLength: 256, autoComplete: "new-password" };
const RESTORING =
  "It replaces this hub's signs, groups, settings and accounts, and every sign goes back to the backup's settings. A sign that was revoked stays so. You may have to sign in again.";

export default function BackupPage(): ReactNode {
  return (
    <Page title="Backup" description="Keep a copy of this hub, or move it to another machine.">
      <MakeBackup />
      <Restore />
    </Page>
  );
}

function MakeBackup(): ReactNode {
  const [passphrase, setPassphrase] = useInputState("");
  const [again, setAgain] = useInputState("");
  const make = useAction(() => fetchFile("POST", "/backup/export", { passphrase }), {
    showsProblem: true,
    onDone: (file) => download(file, `glowsign-hub-${daysAgo(0)}.backup`),
  });
  const [isMistyped, setMistyped] = useState(false);
  const submit = (): void => {
    setMistyped(again !== passphrase);
    if (again === passphrase) make.mutate();
  };
  return (
    <Section
      title="Make a backup"
      description="One file with the signs, groups, revisions, secrets, accounts, hours and audit trail. It is sealed with a passphrase, which nothing can recover."
    >
      <Form onSubmit={submit}>
        <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm" verticalSpacing="sm" maw="40rem">
          <PasswordInput
            {...PASSPHRASE}
            label="Passphrase"
            placeholder={`${SHORTEST_PASSPHRASE} characters or more`}
            minLength={SHORTEST_PASSPHRASE}
            value={passphrase}
            onChange={setPassphrase}
          />
          <PasswordInput
            {...PASSPHRASE}
            label="The same again"
            error={isMistyped && again !== passphrase && "The two differ"}
            value={again}
            onChange={setAgain}
          />
        </SimpleGrid>
        <ProblemAlert problem={make.error} />
        <Button type="submit" w="fit-content" leftSection={<Download size={16} />} loading={make.isPending}>
          Download a backup
        </Button>
      </Form>
    </Section>
  );
}

function Restore(): ReactNode {
  const [file, setFile] = useState<File>();
  const [passphrase, setPassphrase] = useInputState("");
  const restore = useAction(
    (backup: File) =>
      postFile<HubBackupReply>("/backup/restore", backup, { [PASSPHRASE_HEADER]: encodeURIComponent(passphrase) }),
    {
      refreshes: ["/"],
      showsProblem: true,
      done: ({ signs, groups, made_at }) =>
        `Restored ${counted(signs, "sign")} in ${counted(groups, "group")}, as of ${dayAndTime(made_at)}.`,
      onDone: () => setFile(undefined),
    },
  );
  const choose = (chosen: File): void => {
    restore.reset();
    setFile(chosen);
  };
  const ask = async (): Promise<void> => {
    const question = { title: "Restore this backup?", message: RESTORING, action: "Restore", danger: true };
    if (file && (await confirm(question))) restore.mutate(file);
  };
  return (
    <Section title="Restore" description="Nothing changes unless the whole file is sound.">
      <Form onSubmit={() => void ask()}>
        {file && (
          <>
            <Text fw={600}>{file.name}</Text>
            <PasswordInput
              {...PASSPHRASE}
              label="Its passphrase"
              maw="20rem"
              autoFocus
              value={passphrase}
              onChange={setPassphrase}
            />
          </>
        )}
        <ProblemAlert problem={restore.error} />
        <Group gap="xs">
          {file && (
            <Button type="submit" color="red" loading={restore.isPending}>
              Restore this backup
            </Button>
          )}
          <FileChooser variant="default" leftSection={<FolderOpen size={16} />} onChoose={choose}>
            {file ? "Choose another" : "Choose a backup"}
          </FileChooser>
        </Group>
      </Form>
    </Section>
  );
}
