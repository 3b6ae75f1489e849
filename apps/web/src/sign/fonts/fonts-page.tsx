import { TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { Type, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { FontReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useMay } from "../../shell/session.js";
import { Empty } from "../../ui/empty.js";
import { FileChooser } from "../../ui/file-chooser.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import { useTopic } from "../use-topic.js";
import { FontList } from "./font-list.js";

const SAMPLE = "Tide 12:45 68°";
const TYPING_MS = 300;

export default function FontsPage(): ReactNode {
  const catalogue = useTopic("fonts");
  const mayUpload = useMay("admin");
  const [typed, setTyped] = useState("");
  const [text] = useDebouncedValue(typed.trim() || SAMPLE, TYPING_MS);
  const upload = useAction(
    (file: File) => callApi<FontReply>("POST", `/fonts/upload?name=${encodeURIComponent(file.name)}`, file),
    {
      done: ({ name }) => `${name} is ready to use.`,
      showsProblem: true,
    },
  );

  return (
    <Page
      title="Fonts"
      description="Any plugin can use these, by their names."
      actions={
        mayUpload && (
          <FileChooser leftSection={<Upload size={16} />} loading={upload.isPending} onChoose={upload.mutate}>
            Upload a font
          </FileChooser>
        )
      }
    >
      <ProblemAlert title={`${upload.variables?.name ?? "The font"} was not added`} problem={upload.error} />
      <Loaded query={catalogue} height={420}>
        {({ fonts, warnings }) => {
          const own = fonts.filter(({ bundled }) => !bundled);
          return (
            <>
              {warnings.map((warning) => (
                <ProblemAlert key={warning.message} severity="warning" problem={warning} />
              ))}
              <Section>
                <TextInput
                  label="Text to preview"
                  placeholder={SAMPLE}
                  maxLength={80}
                  value={typed}
                  onChange={({ target }) => setTyped(target.value)}
                />
              </Section>
              <Section
                title="Your fonts"
                description="A TTF or OTF font is drawn at the height that its name ends in, as in mine-12.ttf, or else at 16 pixels."
                flush
              >
                {own.length > 0 ? (
                  <FontList fonts={own} text={text} />
                ) : (
                  <Empty icon={Type} title="None yet">
                    BDF, TTF and OTF files will do. Fonts that were made of pixels look best.
                  </Empty>
                )}
              </Section>
              <Section title="Bundled" flush>
                <FontList fonts={fonts.filter(({ bundled }) => bundled)} text={text} />
              </Section>
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
