import { Puzzle } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { OfferedPlugin } from "@glowsign/api";
import { apiUrl } from "../../api/site.js";
import classes from "./store.module.css";

/** The picture comes by way of the sign, so a registry learns nothing of the browser. */
export function OfferPreview({ offer: { id, registry, screenshots } }: { readonly offer: OfferedPlugin }): ReactNode {
  const [isBroken, setBroken] = useState(false);
  const query = new URLSearchParams({ plugin_id: id, ...(registry !== null && { registry }) });
  if (screenshots.length === 0) return null;
  return (
    <div className={classes.preview}>
      {isBroken ? (
        <Puzzle size={28} />
      ) : (
        <img
          src={apiUrl(`/plugins/store/preview.png?${query}`)}
          alt=""
          loading="lazy"
          onError={() => setBroken(true)}
        />
      )}
    </div>
  );
}
