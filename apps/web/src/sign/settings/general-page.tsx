import type { ReactNode } from "react";
import { fieldsBut } from "../../forms/model/field.js";
import { Sections } from "../../forms/sections.js";
import { Page } from "../../ui/page.js";
import { Place, PLACE_KEYS } from "./place.js";
import { SignSettingsForm } from "./sign-settings-form.js";

/** Any other part of the sign's schema is shown here, so a new one needs no work in the app. */
const ON_OTHER_PAGES = ["display", "schedule", "dim_schedule", "sync", "fleet", "cache"];

export default function GeneralPage(): ReactNode {
  return (
    <Page title="General" description="Where the sign is, and what it connects to.">
      <SignSettingsForm>
        {(root) => (
          <>
            <Place root={root} />
            <Sections fields={fieldsBut(root, [...PLACE_KEYS, ...ON_OTHER_PAGES])} />
          </>
        )}
      </SignSettingsForm>
    </Page>
  );
}
