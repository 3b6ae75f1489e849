import { asEpochMs, asList, asNumber, asRecord, asText, dateParts, PluginError } from "glowsign/sdk";
import { type Conditions, type Day, DAY_MS, type Forecast, HOUR_MS } from "./forecast.js";
import type { Settings } from "./settings.generated.js";

type Row = Readonly<Record<string, unknown>>;
type Units = Settings["units"];

const KEPT_HOURS = 48;
const KEPT_DAYS = 10;
const KMH_PER_MPH = 1.609344;

/** Finds its way by time and never by position, and leaves out any hour or day that has no temperature. */
export function readForecast(body: unknown, units: Units, nowMs: number): Forecast {
  const reply = asRecord(Array.isArray(body) ? body[0] : body);
  const statedOffsetMs = (asNumber(reply.utc_offset_seconds) ?? 0) * 1000;
  const offsetMs = Math.abs(statedOffsetMs) < DAY_MS ? statedOffsetMs : 0;
  const timeOf = (value: unknown): number => {
    if (typeof value === "number") return new Date(value * 1000).getTime();
    const local = asText(value) ?? "";
    return (asEpochMs(`${local}${local.includes("T") ? "" : "T00:00"}Z`) ?? NaN) - offsetMs;
  };

  const dayRows = rowsOf(reply.daily, (time) => timeOf(time) + DAY_MS > nowMs - DAY_MS, KEPT_DAYS);
  const daylight = dayRows.map(({ sunrise, sunset }) => [timeOf(sunrise), timeOf(sunset)] as const);
  const isLight = (epochMs: number): boolean =>
    !daylight.some(([rise]) => rise > 0) || daylight.some(([rise, set]) => rise <= epochMs && epochMs < set);

  // The second names are those of the service's older form.
  const conditionsOf = (row: Row, unitsOf: Row): Conditions[] => {
    const epochMs = timeOf(row.time);
    const scale = unitsOf.temperature_2m ?? unitsOf.temperature;
    const temperature = degreesIn(units, row.temperature_2m ?? row.temperature, scale);
    if (temperature === undefined || Number.isNaN(epochMs)) return [];
    const details = {
      code: asNumber(row.weather_code ?? row.weathercode),
      isDay: typeof row.is_day === "number" ? row.is_day === 1 : isLight(epochMs),
      feelsLike: degreesIn(units, row.apparent_temperature, scale),
      humidityPercent: asNumber(row.relative_humidity_2m ?? row.relativehumidity_2m),
      windSpeed: speedIn(units, row.wind_speed_10m ?? row.windspeed, unitsOf.wind_speed_10m ?? unitsOf.windspeed),
      rainPercent: asNumber(row.precipitation_probability),
    };
    return [{ epochMs, temperature, ...details }];
  };
  const dayOf = (row: Row): Day[] => {
    const scale = asRecord(reply.daily_units).temperature_2m_max;
    const [high, low] = [row.temperature_2m_max, row.temperature_2m_min].map((value) => degreesIn(units, value, scale));
    if (high === undefined || low === undefined) return [];
    const code = asNumber(row.weather_code ?? row.weathercode);
    return [{ epochMs: timeOf(row.time), high, low, code, rainPercent: asNumber(row.precipitation_probability_max) }];
  };

  const currentUnits = asRecord(reply.current_units ?? reply.current_weather_units);
  const [current] = conditionsOf(asRecord(reply.current ?? reply.current_weather), currentUnits);
  const hours = rowsOf(reply.hourly, (time) => timeOf(time) + HOUR_MS > nowMs, KEPT_HOURS).flatMap((row) =>
    conditionsOf(row, asRecord(reply.hourly_units)),
  );
  const days = dayRows.flatMap(dayOf);
  if (current || hours.length + days.length > 0) return { timezone: zoneOf(reply), offsetMs, current, hours, days };
  throw new PluginError(`Open-Meteo sent no forecast. ${asText(reply.reason) ?? ""}`.trim(), {
    hint: 'Check the place and the sign\'s clock, and "api_base" if it is set.',
  });
}

/** Turns a block of parallel lists into a row for each time that is wanted. */
function rowsOf(block: unknown, isWanted: (time: unknown) => boolean, most: number): Row[] {
  const columns = Object.entries(asRecord(block));
  return asList(asRecord(block).time)
    .flatMap((time, index) => (isWanted(time) ? [index] : []))
    .slice(0, most)
    .map((index) => Object.fromEntries(columns.map(([name, values]) => [name, asList(values)[index]])));
}

/** The reply names its units, and they win over those that were asked for. */
function degreesIn(units: Units, value: unknown, unit: unknown): number | undefined {
  const degrees = asNumber(value);
  if (degrees === undefined || Math.abs(degrees) > 200) return undefined;
  if (units === "imperial" && unit === "°C") return degrees * 1.8 + 32;
  return units === "metric" && unit === "°F" ? (degrees - 32) / 1.8 : degrees;
}

function speedIn(units: Units, value: unknown, unit: unknown): number | undefined {
  const speed = asNumber(value);
  if (speed === undefined) return undefined;
  if (units === "imperial" && unit === "km/h") return speed / KMH_PER_MPH;
  return units === "metric" && (unit === "mp/h" || unit === "mph") ? speed * KMH_PER_MPH : speed;
}

/** GMT is what the service says when it has not looked the place's zone up. */
function zoneOf(reply: Row): string | undefined {
  const timezone = asText(reply.timezone);
  try {
    dateParts(0, { timezone });
    return timezone === "GMT" ? undefined : timezone;
  } catch {
    return undefined;
  }
}
