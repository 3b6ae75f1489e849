import { Button, PasswordInput, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { Library, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { count, type RegistriesReply, type RegistryAddedReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useApi } from "../../api/use-api.js";
import { DialogForm } from "../../ui/dialog-form.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { RemoveButton } from "../../ui/remove-button.js";
import { ListRow, Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { useDialog } from "../../ui/use-dialog.js";
import { STORE_LIST } from "./browse.js";

const REGISTRIES = "/plugins/registries";
const REFRESH = { refreshes: [REGISTRIES, STORE_LIST] };
const AFTERWARDS = "Plugins that came from it keep running, but get no more updates.";

export function Registries(): ReactNode {
  const list = useApi<RegistriesReply>(REGISTRIES);
  const remove = useAction(
    (url: string) => callApi("DELETE", `${REGISTRIES}?${new URLSearchParams({ url })}`),
    REFRESH,
  );
  const adding = useDialog();
  const add = (
    <Button variant="default" leftSection={<Plus size={16} />} onClick={() => adding.open(true)}>
      Add a registry
    </Button>
  );
  return (
    <Section
      title="Registries"
      description="Lists of plugins that anyone can publish."
      actions={add}
      flush={list.isSuccess}
    >
      <Loaded query={list} height={80}>
        {({ registries }) =>
          registries.length === 0 ? (
            <Empty icon={Library} title="No registries">
              The sign asks none until you add one.
            </Empty>
          ) : (
            <Rows>
              {registries.map(({ url }) => {
                const { host } = new URL(url);
                const action = <RemoveButton name={host} message={AFTERWARDS} onConfirm={() => remove.mutate(url)} />;
                return <ListRow key={url} title={host} detail={url} actions={action} />;
              })}
            </Rows>
          )
        }
      </Loaded>
      {adding.subject && <NewRegistryDialog onClose={adding.close} />}
    </Section>
  );
}

function NewRegistryDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const [url, setUrl] = useInputState("");
  const [token, setToken] = useInputState("");
  const add = useAction(() => callApi<RegistryAddedReply>("POST", REGISTRIES, { url, ...(token && { token }) }), {
    ...REFRESH,
    done: (added) => `It lists ${count(added.plugin_count, "plugin")}.`,
    showsProblem: true,
    onDone: onClose,
  });
  return (
    <DialogForm title="Add a registry" verb="Add" action={add} onClose={onClose}>
      <TextInput
        type="url"
        label="Address"
        description="Of its plugins.json"
        required
        withAsterisk={false}
        data-autofocus
        value={url}
        onChange={setUrl}
      />
      <PasswordInput
        label="Token"
        placeholder="Only if it is private"
        autoComplete="off"
        value={token}
        onChange={setToken}
      />
    </DialogForm>
  );
}
