/** The DEBUG file: what each hour's results were worked out from, with more digits than AERMOD's files have. */
import type { PreparedHour } from '../../hourly/prepared-hour.ts';
import { isoDate } from '../../observations/calendar.ts';

const COLUMNS: Readonly<Record<string, (hour: PreparedHour) => string | number>> = {
  date: ({ day }) => isoDate(day),
  hour: ({ hour }) => hour,
  wind_source: ({ wind }) => wind.source,
  wind_speed_m_s: ({ wind }) => wind.speed,
  temperature_K: ({ temperature }) => temperature,
  temperature_filled: ({ temperatureFilled }) => temperatureFilled,
  cloud_tenths: ({ cloud }) => cloud,
  cloud_filled: ({ cloudFilled, cloudDerived }) => (cloudDerived ? 'derived' : cloudFilled),
  pressure_hPa: ({ pressure }) => pressure,
  density_kg_m3: ({ density }) => density,
  sun_degrees: ({ elevation }) => elevation,
  critical_sun_degrees: ({ criticalElevation }) => criticalElevation,
  regime: ({ convective }) => (convective ? 'convective' : 'stable'),
  heat_flux_W_m2: ({ heatFlux }) => heatFlux,
  friction_velocity_m_s: ({ frictionVelocity }) => frictionVelocity,
  obukhov_length_m: ({ obukhovLength }) => obukhovLength,
  convective_height_m: ({ convectiveHeight }) => convectiveHeight,
  mechanical_height_m: ({ mechanicalHeight }) => mechanicalHeight,
};

export const DEBUG_HEADING = Object.keys(COLUMNS).join(',');

/** A missing value is an empty cell. */
function cell(value: string | number): string | number {
  if (typeof value === 'string') return value;
  return Number.isNaN(value) ? '' : Number(value.toPrecision(8));
}

/** A row of CSV. */
export function debugRow(hour: PreparedHour): string {
  return Object.values(COLUMNS)
    .map((column) => cell(column(hour)))
    .join(',');
}
