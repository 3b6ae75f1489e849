import { Badge } from "@mantine/core";
import { Network } from "lucide-react";
import type { ReactNode } from "react";

/** Beside what only the sign's hub can change. */
export function HubMark({ children = "Set by the hub" }: { readonly children?: string }): ReactNode {
  return (
    <Badge color="blue" display="flex" flex="none" leftSection={<Network size={12} aria-hidden />}>
      {children}
    </Badge>
  );
}
