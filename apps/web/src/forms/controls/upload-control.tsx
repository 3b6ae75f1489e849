import { ActionIcon, FileButton, Input } from "@mantine/core";
import { ChevronDown, Image, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { uploadPicturePath, type UploadReply, type UploadsReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { apiUrl } from "../../api/site.js";
import { useAction } from "../../api/use-action.js";
import { useApi } from "../../api/use-api.js";
import type { ControlProps } from "../form-context.js";
import classes from "../form.module.css";
import { textOf, useControl } from "./use-control.js";

const UPLOADS = "/uploads";
const PICTURES = ".png,.jpg,.jpeg,.gif,.webp,.svg";

/** One of the pictures on the sign, or a new one. */
export function UploadControl(props: ControlProps): ReactNode {
  const { label, value } = props.field;
  const { set, input } = useControl(props);
  const uploads = useApi<UploadsReply>(UPLOADS, { refreshOn: ["uploads"] }).data?.uploads;
  const names = uploads?.map(({ name }) => name) ?? [];
  const upload = useAction(
    (file: File) => callApi<UploadReply>("PUT", `${UPLOADS}/${encodeURIComponent(freeName(file.name, names))}`, file),
    { refreshes: [UPLOADS], onDone: ({ name }) => set(name) },
  );
  const name = textOf(value);
  const chosen = uploads?.find((each) => each.name === name);
  return (
    <div className={classes.inline}>
      {chosen ? (
        <img className={classes.thumbnail} alt="" src={apiUrl(uploadPicturePath(name, 72, chosen.modified_at))} />
      ) : (
        <span className={classes.thumbnail}>
          <Image size={16} aria-hidden />
        </span>
      )}
      <Input
        {...input}
        component="select"
        pointer
        className={classes.grow}
        rightSection={<ChevronDown size={16} aria-hidden />}
        value={name}
        onChange={({ currentTarget }) => set(currentTarget.value)}
      >
        <option value="">No picture</option>
        {name !== "" && !chosen && <option value={name}>{uploads ? `${name} (not on the sign)` : name}</option>}
        {names.map((each) => (
          <option key={each} value={each}>
            {each}
          </option>
        ))}
      </Input>
      <FileButton accept={PICTURES} onChange={(file) => file && upload.mutate(file)}>
        {(open) => (
          <ActionIcon
            {...open}
            variant="default"
            size="input-sm"
            title="Upload a picture"
            aria-label={`Upload a picture for ${label}`}
            loading={upload.isPending}
          >
            <Upload size={16} aria-hidden />
          </ActionIcon>
        )}
      </FileButton>
    </div>
  );
}

/** A name that the sign takes and that replaces nothing: a phone calls every photo "image.jpg". */
function freeName(fileName: string, taken: readonly string[]): string {
  const allowed = fileName.replace(/[^\p{L}\p{N} _.,()+-]/gu, "_");
  let name = allowed;
  for (let copy = 2; taken.includes(name); copy++) name = allowed.replace(/(\.[^.]*)?$/, ` (${copy})$1`);
  return name;
}
