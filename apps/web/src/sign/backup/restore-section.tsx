import { Button, Group, Stack, Table } from "@mantine/core";
import { FolderOpen } from "lucide-react";
import type { ReactNode } from "react";
import type { BackupReply, RestoreReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { confirm } from "../../ui/confirm.js";
import { dayAndTime } from "../../ui/dates.js";
import { FileChooser } from "../../ui/file-chooser.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";

/** A file is checked, and what it holds is shown, before the owner is asked whether to restore it. */
export function RestoreSection(): ReactNode {
  const check = useAction((file: File) => callApi<BackupReply>("POST", "/backup/validate", file), {
    showsProblem: true,
  });
  const restore = useAction((file: File) => callApi<RestoreReply>("POST", "/backup/restore", file), {
    done: "The backup is restored.",
    refreshes: ["/"],
    showsProblem: true,
    onDone: check.reset,
  });
  const choose = (file: File): void => {
    restore.reset();
    check.mutate(file);
  };
  const ask = async (file: File, { secrets }: BackupReply): Promise<void> => {
    const message = secrets
      ? "It replaces this sign's settings, plugins, fonts, pictures, secrets and accounts. You may have to sign in again, with an account from the backup."
      : "It replaces this sign's settings, plugins, fonts and pictures. Your secrets and accounts stay.";
    if (await confirm({ title: "Restore this backup?", message, action: "Restore", danger: true }))
      restore.mutate(file);
  };
  const missing = restore.data?.missing_secrets ?? [];

  return (
    <Section title="Restore" description="The file is checked first, and nothing changes until you agree.">
      <Stack>
        <ProblemAlert title={`${check.variables?.name ?? "The file"} cannot be restored`} problem={check.error} />
        {check.data && <Contents name={check.variables.name} backup={check.data} />}
        <ProblemAlert problem={restore.error} />
        {missing.length > 0 && (
          <ProblemAlert
            severity="warning"
            title="Enter these secrets again"
            problem={{ message: missing.join("\n"), hint: "Neither the backup nor this sign had them." }}
          />
        )}
        <Group gap="xs">
          {check.data && (
            <Button color="red" loading={restore.isPending} onClick={() => void ask(check.variables, check.data)}>
              Restore this backup
            </Button>
          )}
          <FileChooser
            variant="default"
            leftSection={<FolderOpen size={16} />}
            loading={check.isPending}
            disabled={restore.isPending}
            onChoose={choose}
          >
            {check.data ? "Choose another" : "Choose a backup"}
          </FileChooser>
        </Group>
      </Stack>
    </Section>
  );
}

function Contents({ name, backup }: { readonly name: string; readonly backup: BackupReply }): ReactNode {
  const facts = {
    File: name,
    Made: `${dayAndTime(backup.made_at)}, by Glowsign ${backup.version}`,
    Instances: backup.instances.join(", ") || "None",
    "Installed plugins": backup.plugins.join(", ") || "None",
    Fonts: backup.fonts || "None",
    Pictures: backup.uploads || "None",
    "Secrets and accounts": backup.secrets ? "Included" : "Not included",
  };
  return (
    <Table layout="fixed" horizontalSpacing={0} aria-label="What the backup holds">
      <Table.Tbody>
        {Object.entries(facts).map(([label, value]) => (
          <Table.Tr key={label}>
            <Table.Th scope="row" w={{ base: "42%", xs: "12rem" }} fw={400} c="dimmed">
              {label}
            </Table.Th>
            <Table.Td>{value}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
