import { startApp } from "../shell/start-app.js";
import { InstanceNavigation } from "./instance-navigation.js";
import { ROUTES } from "./routes.js";

startApp({ routes: ROUTES, moreNavigation: <InstanceNavigation /> });
