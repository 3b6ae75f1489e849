import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { fontPreviewPath, type FontReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { apiUrl } from "../../api/site.js";
import { useAction } from "../../api/use-action.js";
import { useMay } from "../../shell/session.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { RemoveButton } from "../../ui/remove-button.js";
import classes from "./fonts.module.css";

export function FontList({ fonts, text }: { readonly fonts: readonly FontReply[]; readonly text: string }): ReactNode {
  const mayDelete = useMay("admin");
  return (
    <ul className={classes.fonts}>
      {fonts.map((font) => (
        <li key={font.name} className={classes.font}>
          <div>
            <Text span fw={600} mr="xs" className={classes.name}>
              {font.name}
            </Text>{" "}
            <Text span size="sm" c="dimmed">
              {[font.height !== null && `${font.height} pixels high`, font.file].filter(Boolean).join(" · ")}
            </Text>
          </div>
          {mayDelete && !font.bundled && <DeleteButton name={font.name} />}
          {font.error ? (
            <ProblemAlert problem={font.error} />
          ) : (
            <div className={classes.panel}>
              {/* The size makes it another address when the file is replaced. */}
              <img
                src={apiUrl(`${fontPreviewPath(font.name, text)}&v=${font.size_bytes ?? ""}`)}
                alt={`“${text}” in ${font.name}`}
              />
            </div>
          )}
        </li>
      ))}
    </ul>
  );
}

function DeleteButton({ name }: { readonly name: string }): ReactNode {
  const remove = useAction(() => callApi("DELETE", `/fonts/${encodeURIComponent(name)}`));
  const message = "Anything that is set to use it will fail until you choose another font for it.";
  return <RemoveButton name={name} verb="Delete" message={message} onConfirm={() => remove.mutate()} />;
}
