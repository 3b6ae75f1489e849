import { startApp } from "../shell/start-app.js";
import { InstanceNavigation } from "./instance-navigation.js";
import { OnDemandBanner } from "./on-demand-banner.js";
import { OutageBanner } from "./outage-banner.js";
import { ROUTES } from "./routes.js";
import { FIRST_RUN } from "./setup/steps.js";

startApp({
  routes: ROUTES,
  moreNavigation: <InstanceNavigation />,
  banner: (
    <>
      <OutageBanner />
      <OnDemandBanner />
    </>
  ),
  firstRun: FIRST_RUN,
});
