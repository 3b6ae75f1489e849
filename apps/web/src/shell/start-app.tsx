import "@fontsource-variable/inter/wght.css";
import { MantineProvider } from "@mantine/core";
import "@mantine/core/styles.layer.css";
import { Notifications } from "@mantine/notifications";
import "@mantine/notifications/styles.layer.css";
import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { Router } from "wouter";
import { queryClient } from "../api/query-client.js";
import { BASE_PATH } from "../api/site.js";
import "../theme/global.css";
import { cssVariables, theme } from "../theme/theme.js";
import { ConfirmDialog } from "../ui/confirm.js";
import { App, type AppProps } from "./app.js";

/** Starts the shell, which knows nothing of signs or hubs, with the pages of one of them. */
export function startApp(props: AppProps): void {
  const nonce = document.querySelector<HTMLMetaElement>("meta[name=style-nonce]")?.nonce ?? "";
  // Where the package that locks scrolling behind a dialog looks for it.
  Object.assign(window, { __webpack_nonce__: nonce });

  createRoot(document.getElementById("app") ?? document.body).render(
    <MantineProvider
      theme={theme}
      cssVariablesResolver={cssVariables}
      defaultColorScheme="auto"
      getStyleNonce={() => nonce}
    >
      <QueryClientProvider client={queryClient}>
        <Router base={BASE_PATH}>
          <App {...props} />
        </Router>
        <ConfirmDialog />
        <Notifications position="top-center" limit={3} />
      </QueryClientProvider>
    </MantineProvider>,
  );
}
