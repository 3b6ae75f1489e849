import { startApp } from "../shell/start-app.js";
import { OutageBanner } from "./outage-banner.js";
import { ROUTES } from "./routes.js";

startApp({ routes: ROUTES, banner: <OutageBanner /> });
