import { Images, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { size, uploadPicturePath, type UploadReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { apiUrl } from "../../api/site.js";
import { useAction } from "../../api/use-action.js";
import { PICTURE_TYPES, uploadPath, useUploads } from "../../forms/controls/use-uploads.js";
import { day } from "../../ui/dates.js";
import { Empty } from "../../ui/empty.js";
import { FileChooser } from "../../ui/file-chooser.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { RemoveButton } from "../../ui/remove-button.js";
import { ListRow, Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import classes from "../sign.module.css";

const DELETING = "Anything that is set to show it needs another picture.";

export default function PicturesPage(): ReactNode {
  const { list, upload } = useUploads();
  const add = (
    <FileChooser
      accept={PICTURE_TYPES}
      leftSection={<Upload size={16} />}
      loading={upload.isPending}
      onChoose={upload.mutate}
    >
      Upload a picture
    </FileChooser>
  );
  return (
    <Page title="Pictures" description="An instance shows one once you choose it in its settings." actions={add}>
      <Loaded query={list}>
        {({ uploads }) => (
          <Section flush>
            {uploads.length === 0 ? (
              <Empty icon={Images} title="No pictures yet">
                PNG, JPEG, GIF, WebP and SVG files will do, and animations play.
              </Empty>
            ) : (
              <Rows>
                {uploads.map((each) => (
                  <Picture key={each.name} upload={each} />
                ))}
              </Rows>
            )}
          </Section>
        )}
      </Loaded>
    </Page>
  );
}

function Picture({ upload: { name, size_bytes, modified_at } }: { readonly upload: UploadReply }): ReactNode {
  const remove = useAction(() => callApi("DELETE", uploadPath(name)));
  return (
    <ListRow
      icon={
        <img
          className={classes.picture}
          alt=""
          loading="lazy"
          src={apiUrl(uploadPicturePath(name, 192, modified_at))}
        />
      }
      title={name}
      detail={`${size(size_bytes)} · ${day(modified_at)}`}
      actions={<RemoveButton name={name} verb="Delete" message={DELETING} onConfirm={() => remove.mutate()} />}
    />
  );
}
