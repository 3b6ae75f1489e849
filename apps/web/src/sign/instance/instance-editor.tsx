import { Group, Tabs } from "@mantine/core";
import { type ReactNode, useId, useMemo, useState } from "react";
import type { InstalledPlugin, InstanceSettingsReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { fieldsBut } from "../../forms/model/field.js";
import { type JsonObject, memberOf } from "../../forms/model/json.js";
import { DraftBar } from "../../forms/saving/draft-bar.js";
import { type Saved, useDraft } from "../../forms/saving/use-draft.js";
import { SchemaForm } from "../../forms/schema-form.js";
import { Sections } from "../../forms/sections.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Beside } from "../beside.js";
import { useLocks } from "../fleet/use-managed.js";
import { HealthBadge } from "../instance-health.js";
import { PluginIcon } from "../plugin-icon.js";
import { useTopic } from "../use-topic.js";
import { HostSections } from "./host-sections.js";
import { InstanceActions } from "./instance-actions.js";
import { InstanceLog } from "./instance-log.js";
import { hostKeysOf, instanceSchema, withoutIdentity } from "./instance-schema.js";
import { PreviewPanel } from "./preview-panel.js";
import { RawSettings, useRawText } from "./raw-settings.js";
import { usePreview } from "./use-preview.js";

const GONE = { message: "This instance has been removed from somewhere else.", hint: "Saving would add it again." };

const MANAGED = { message: "The sign's hub manages this instance.", hint: "Its settings are changed there." };

interface InstanceEditorProps {
  readonly instance: InstanceSettingsReply;
  /** Undefined if it is not installed. */
  readonly plugin: InstalledPlugin | undefined;
  readonly hostSchema: JsonObject;
  readonly isGone: boolean;
  readonly reload: () => Promise<InstanceSettingsReply | undefined>;
}

function savedOf({ config, revision }: InstanceSettingsReply): Saved {
  return { config: withoutIdentity(config), revision };
}

export function InstanceEditor({ instance, plugin, hostSchema, isGone, reload }: InstanceEditorProps): ReactNode {
  const { name } = instance;
  const formId = useId();
  const [tab, setTab] = useState<string | null>("settings");
  const health = useTopic("instances").data?.[name];
  const { config_schema_data: ownSchema, manifest } = plugin ?? {};
  const schema = useMemo(() => instanceSchema(hostSchema, ownSchema, manifest), [hostSchema, ownSchema, manifest]);
  const hostKeys = hostKeysOf(hostSchema);
  const draft = useDraft({
    saved: useMemo(() => savedOf(instance), [instance]),
    write: (value, { revision }) => {
      const config = { plugin: instance.config.plugin, ...value };
      return callApi("PUT", "/plugins/config", { plugin_id: name, config, revision });
    },
    reload: () => reload().then((reply) => reply && savedOf(reply)),
  });
  const locks = useLocks(name);
  const raw = useRawText(draft);
  const preview = usePreview(name, instance.plugin, draft.value);
  // Until something is changed, the instance's own health says the same.
  const previewProblem = preview.problem?.message === health?.last_error?.message ? null : preview.problem;
  const about = [memberOf(ownSchema, "description"), memberOf(manifest, "description")].find(isText);
  const saysItScrolls = memberOf(memberOf(ownSchema, "properties"), "scroll_delay") !== undefined;

  return (
    <Page
      title={name}
      icon={<PluginIcon plugin={instance.plugin} size={48} />}
      description={
        <Group gap="2px 8px">
          {plugin ? `${plugin.name} ${plugin.version}` : instance.plugin}
          {health && <HealthBadge health={health} />}
        </Group>
      }
      actions={!isGone && <InstanceActions instance={instance} draft={draft} onReplaced={raw.discard} />}
    >
      {isGone && <ProblemAlert problem={GONE} severity="warning" />}
      {locks.some(({ path }) => path.length === 0) && <ProblemAlert problem={MANAGED} severity="note" />}
      {health?.state === "failing" && <ProblemAlert problem={health.last_error} />}
      {health?.warnings.map((warning, index) => (
        <ProblemAlert key={index} problem={warning} severity="warning" />
      ))}
      <Beside
        label="Preview"
        picture={<PreviewPanel preview={preview} />}
        more={
          previewProblem?.reason !== "INVALID_SETTINGS" && <ProblemAlert problem={previewProblem} severity="warning" />
        }
      >
        <Tabs value={tab} onChange={setTab} keepMounted={false}>
          <Tabs.List mb="md">
            <Tabs.Tab value="settings">Settings</Tabs.Tab>
            <Tabs.Tab value="json">JSON</Tabs.Tab>
            <Tabs.Tab value="log">Log</Tabs.Tab>
          </Tabs.List>
          <Tabs.Panel value="settings">
            <SchemaForm
              id={formId}
              schema={schema}
              value={draft.value}
              locks={locks}
              onChange={raw.changeValue}
              onSubmit={draft.save}
              refusal={draft.refusal ?? (preview.isCurrent ? preview.problem : null)}
            >
              {(root) => (
                <>
                  <Sections title={plugin?.name} description={about} fields={fieldsBut(root, hostKeys)} />
                  <HostSections
                    root={root}
                    hostKeys={hostKeys}
                    hooks={health?.hooks ?? []}
                    moves={saysItScrolls || preview.hasMoved || !preview.modes?.some(({ clip }) => clip)}
                  />
                </>
              )}
            </SchemaForm>
          </Tabs.Panel>
          <Tabs.Panel value="json">
            <RawSettings raw={raw} refusal={preview.problem?.reason === "INVALID_SETTINGS" ? preview.problem : null} />
          </Tabs.Panel>
          <Tabs.Panel value="log">
            <InstanceLog name={name} health={health} />
          </Tabs.Panel>
        </Tabs>
        <DraftBar
          draft={draft}
          isChanged={draft.isChanged || raw.mistake !== undefined}
          onDiscard={raw.discard}
          save={tab === "settings" && draft.isChanged ? formId : raw.mistake ? undefined : draft.save}
        />
      </Beside>
    </Page>
  );
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}
