import { Checkbox, FileInput, PasswordInput, SegmentedControl, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { DialogForm } from "../../ui/dialog-form.js";

/** For a plugin that no registry lists. The sign asks before it grants any permission. */
export function InstallDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const [source, setSource] = useState("Link");
  const [url, setUrl] = useInputState("");
  const [version, setVersion] = useInputState("");
  const [folder, setFolder] = useInputState("");
  const [token, setToken] = useInputState("");
  const [file, setFile] = useState<File | null>(null);
  const [replace, setReplace] = useInputState(false);
  const given = Object.entries({ version, plugin_path: folder, token }).filter(([, text]) => text !== "");
  const install = useAction(
    () =>
      source === "Link"
        ? callApi("POST", "/plugins/install-from-url", {
            repo_url: url,
            ...Object.fromEntries(given),
            replace,
            review: true,
          })
        : callApi("POST", `/plugins/upload?review=true&replace=${replace}`, file ?? new Blob()),
    { showsProblem: true, onDone: onClose },
  );
  return (
    <DialogForm title="Install a plugin" verb="Install" action={install} onClose={onClose}>
      <SegmentedControl aria-label="From" data={["Link", "File"]} value={source} onChange={setSource} />
      {source === "Link" ? (
        <>
          <TextInput
            type="url"
            label="Address"
            description="Of a git repository or a packed plugin"
            required
            withAsterisk={false}
            data-autofocus
            value={url}
            onChange={setUrl}
          />
          <TextInput label="Version" placeholder="The newest release" value={version} onChange={setVersion} />
          <TextInput label="Folder" placeholder="The top of the repository" value={folder} onChange={setFolder} />
          <PasswordInput
            label="Token"
            placeholder="Only if it is private"
            autoComplete="off"
            value={token}
            onChange={setToken}
          />
        </>
      ) : (
        <FileInput label="Packed plugin" placeholder="Choose a .tgz" value={file} onChange={setFile} />
      )}
      <Checkbox label="It may replace a plugin of the same name" checked={replace} onChange={setReplace} />
    </DialogForm>
  );
}
