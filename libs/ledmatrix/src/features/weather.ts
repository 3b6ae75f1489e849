import type { Feature } from "../move.js";
import { readTurn } from "../pace.js";
import { ALWAYS_SO } from "../reasons.js";
import { readCoordinates } from "../sign/sections.js";

const MODES = ["weather", "weather_current", "hourly_forecast", "weather_hourly", "daily_forecast", "weather_daily"];

export const weather: Feature = {
  sections: ["weather", "ledmatrix-weather"],
  read(section, move) {
    const to = move.addInstance({ plugin: "weather", from: [section], modes: MODES });
    readTurn(section, to);
    if (!to.set("units", section.at("units"))) to.fix("units", "imperial");
    to.set("alerts", section.at("show_alerts"));

    const [latitude, longitude] = [section.at("location_latitude"), section.at("location_longitude")];
    readCoordinates(latitude, longitude, move);
    if (latitude.isSet && longitude.isSet && to.set("latitude", latitude)) to.set("longitude", longitude);

    const [holder, prefix] = section.at("location_city").isSet ? [section, "location_"] : [move.config, "location."];
    const [city, region] = [holder.at(`${prefix}city`), holder.at(`${prefix}state`, `${prefix}country`)];
    if (city.text && to.set("place", city, [city.text, region.text].filter(Boolean).join(", ")))
      to.credit("place", region);
    holder.at(`${prefix}country`).leave("The weather's place is found by its town and state.");

    for (const key of ["show_current_weather", "show_hourly_forecast", "show_daily_forecast"]) {
      const shown = section.at(key);
      shown.leave(shown.isOn ? ALWAYS_SO : "The weather shows its current, hourly and daily screens together.");
    }
    for (const setting of section.entries())
      if (/radar|almanac/.test(setting.key)) setting.leave("Glowsign's weather has no radar and no almanac.");
    section.at("api_key").leave("Glowsign's weather comes from Open-Meteo, which needs no key.");
  },
};
