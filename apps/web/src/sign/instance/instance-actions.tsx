import { ActionIcon, Button, Menu, Switch } from "@mantine/core";
import { useDisclosure, useFileDialog } from "@mantine/hooks";
import { Bookmark, Download, Ellipsis, Play, RotateCcw, Trash2, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { InstanceExport, InstanceSettingsReply, SavedReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { ProblemError } from "../../api/problem-error.js";
import { useAction } from "../../api/use-action.js";
import type { Draft } from "../../forms/saving/use-draft.js";
import { confirm } from "../../ui/confirm.js";
import { download } from "../../ui/download.js";
import { readTextFile } from "../../ui/read-text-file.js";
import { useIsManaged } from "../fleet/use-managed.js";
import { savedWords } from "../settings/saved-words.js";
import { PresetsDialog } from "./presets-dialog.js";

const SHOW_SECONDS = 30;
const INSTANCES = "/plugins/instances";

/** A way to replace all of an instance's settings at once. */
export interface Replacement {
  readonly title: string;
  readonly action: string;
  readonly done: string;
  readonly send: () => Promise<SavedReply>;
}

interface InstanceActionsProps {
  readonly instance: InstanceSettingsReply;
  readonly draft: Draft;
  /** The saved settings have been replaced, so the draft is of no more use. */
  readonly onReplaced: () => void;
}

export function InstanceActions({ instance: { name, enabled }, draft, onReplaced }: InstanceActionsProps): ReactNode {
  const [, navigate] = useLocation();
  const isManaged = useIsManaged();
  const isTheHubs = isManaged("plugins", name);
  const [arePresetsOpen, presets] = useDisclosure();
  const post = <T,>(path: string, body = {}): Promise<T> => callApi<T>("POST", path, { plugin_id: name, ...body });

  const toggle = useAction((on: boolean) => post("/plugins/toggle", { enabled: on }), { refreshes: [INSTANCES] });
  const show = useAction(() => callApi("POST", "/display/show", { mode: name, duration: SHOW_SECONDS }), {
    done: `${name} is on the sign for ${SHOW_SECONDS} seconds${draft.isChanged ? ", with its saved settings" : ""}`,
  });
  const exporting = useAction(async () => {
    const settings = await callApi<InstanceExport>(
      "GET",
      `/plugins/config/export?plugin_id=${encodeURIComponent(name)}`,
    );
    download(new Blob([`${JSON.stringify(settings, undefined, 2)}\n`], { type: "application/json" }), `${name}.json`);
  });
  const remove = useAction(() => callApi("DELETE", `${INSTANCES}/${encodeURIComponent(name)}`), {
    done: `${name} is removed`,
  });
  const replacing = useAction(({ send }: Replacement) => send(), {
    refreshes: [INSTANCES],
    done: (reply, { done }) => savedWords(done, reply),
    onDone: onReplaced,
  });

  const replace = async (replacement: Replacement): Promise<void> => {
    const lost = draft.isChanged ? " Your unsaved changes will be lost." : "";
    const message = `The settings of ${name} are replaced at once. The history of config.json keeps the old ones.${lost}`;
    if (await confirm({ ...replacement, message })) replacing.mutate(replacement);
  };
  const reset = (): Promise<void> =>
    replace({
      title: "Reset to the defaults?",
      action: "Reset",
      done: "Reset, with its secrets kept",
      send: () => post("/plugins/config/reset"),
    });
  const importing = useFileDialog({
    accept: ".json,application/json",
    multiple: false,
    resetOnOpen: true,
    onChange: (files) => {
      const file = files?.[0];
      if (!file) return;
      const send = async (): Promise<SavedReply> =>
        post("/plugins/config/import", { settings: await readExport(file) });
      void replace({ title: `Import ${file.name}?`, action: "Import", done: "Imported", send });
    },
  });
  const askToRemove = async (): Promise<void> => {
    const message = "Its settings and secrets go with it. The plugin stays installed.";
    if (!(await confirm({ title: `Remove ${name}?`, message, action: "Remove", danger: true }))) return;
    // The page leaves first, or it would ask for an instance that is gone.
    navigate("/playlist");
    remove.mutate();
  };

  return (
    <>
      <Switch
        size="md"
        mr="xs"
        label="On"
        labelPosition="left"
        disabled={isManaged("plugins", name, "enabled")}
        checked={toggle.isPending ? toggle.variables : enabled}
        onChange={({ currentTarget }) => toggle.mutate(currentTarget.checked)}
      />
      <Button variant="default" leftSection={<Play size={15} />} disabled={!enabled} onClick={() => show.mutate()}>
        Show now
      </Button>
      <Menu>
        <Menu.Target>
          <ActionIcon variant="default" size="input-sm" aria-label="More actions">
            <Ellipsis size={18} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item leftSection={<Bookmark size={16} />} disabled={isTheHubs} onClick={presets.open}>
            Presets
          </Menu.Item>
          <Menu.Item leftSection={<Download size={16} />} onClick={() => exporting.mutate()}>
            Export saved settings
          </Menu.Item>
          <Menu.Item leftSection={<Upload size={16} />} disabled={isTheHubs} onClick={importing.open}>
            Import settings
          </Menu.Item>
          <Menu.Item leftSection={<RotateCcw size={16} />} disabled={isTheHubs} onClick={() => void reset()}>
            Reset to defaults
          </Menu.Item>
          <Menu.Divider />
          <Menu.Item
            color="red"
            leftSection={<Trash2 size={16} />}
            disabled={isTheHubs}
            onClick={() => void askToRemove()}
          >
            Remove
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <PresetsDialog
        instance={name}
        settings={draft.value}
        isOpen={arePresetsOpen}
        onClose={presets.close}
        onApply={(replacement) => void replace(replacement)}
      />
    </>
  );
}

async function readExport(file: File): Promise<unknown> {
  const text = await readTextFile(file);
  try {
    return JSON.parse(text);
  } catch {
    const [message, hint] = [`${file.name} is not JSON.`, "Choose a file that was exported from an instance."];
    throw new ProblemError({ code: "INVALID_ARGUMENT", reason: "INVALID_JSON", message, hint });
  }
}
