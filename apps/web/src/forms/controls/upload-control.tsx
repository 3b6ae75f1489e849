import { ActionIcon, FileButton, Input } from "@mantine/core";
import { ChevronDown, Image, Upload } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { uploadPicturePath } from "@glowsign/api";
import { apiUrl } from "../../api/site.js";
import type { ControlProps } from "../form-context.js";
import classes from "../form.module.css";
import { textOf } from "../model/json.js";
import { useControl } from "./use-control.js";
import { PICTURE_TYPES, useUploads } from "./use-uploads.js";

/** One of the pictures on the sign, or a new one. */
export function UploadControl(props: ControlProps): ReactNode {
  const { label, value } = props.field;
  const { set, input } = useControl(props);
  const { list, upload } = useUploads(({ name }) => set(name));
  const uploads = list.data?.uploads;
  const name = textOf(value);
  const chosen = uploads?.find((each) => each.name === name);
  const resetChooser = useRef<() => void>(null);
  const take = (file: File | null): void => {
    if (file) upload.mutate(file);
    // Or the same file could not be chosen again, as after a failure.
    resetChooser.current?.();
  };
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
        {uploads?.map(({ name: each }) => (
          <option key={each} value={each}>
            {each}
          </option>
        ))}
      </Input>
      <FileButton accept={PICTURE_TYPES} onChange={take} resetRef={resetChooser}>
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
