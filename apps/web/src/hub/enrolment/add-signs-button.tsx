import { Button } from "@mantine/core";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { withQuery } from "../../api/with-query.js";
import { useMay } from "../../shell/session.js";

interface AddSignsButtonProps {
  readonly group?: string;
  readonly variant?: string;
}

/** A link, and no dialog of its own: the empty list that it stands in goes away when the first sign joins. */
export function AddSignsButton({ group, variant }: AddSignsButtonProps): ReactNode {
  if (!useMay("admin")) return null;
  return (
    <Button
      component={Link}
      href={withQuery("/enrolment", { new: "token", group })}
      variant={variant}
      leftSection={<Plus size={16} />}
    >
      Add signs
    </Button>
  );
}
