import type { Feature } from "../move.js";
import { readTurn } from "../pace.js";

export const calendar: Feature = {
  sections: ["calendar"],
  read(section, move) {
    const to = move.addInstance({ plugin: "calendar", from: [section] });
    readTurn(section, to);
    to.copy(section, "max_events", "update_interval");
    to.set("show_all_day", section.at("show_all_day_events"));
    for (const key of ["calendars", "credentials_file", "token_file"])
      section.at(key).leave("Glowsign reads a calendar from its iCal address, and does not sign in to Google.");
    move.holdBack(
      to,
      'Give "calendar" the iCal address of each calendar, and switch it on. ' +
        'Google Calendar has it in a calendar\'s settings, as "Secret address in iCal format".',
    );
  },
};
