/** Values that no atmosphere has become missing, and are counted. The bounds are far wider than any RANGE. */
import type { SoundingLevel } from '../../observations/sounding.ts';
import type { SurfaceHour } from '../../observations/surface-hour.ts';
import { MISSING, orElse } from '../../text/numbers.ts';
import type { Survey } from './survey.ts';

/** K by which a dew point may be reported above the temperature. */
const DEW_POINT_EXCESS = 10;
/** m by which a level may lie under the station, whose elevation can change over a file. */
export const DEEPEST_LEVEL = 500;

/** Makes an hour's impossible values missing, and says whether it had any. */
export function clearImpossible(hour: SurfaceHour): boolean {
  let found = false;
  const within = (value: number, least: number, most: number): number => {
    if (!(value < least || value > most)) return value;
    found = true;
    return MISSING;
  };
  hour.windSpeed = within(hour.windSpeed, 0, 150);
  hour.windDirection = within(hour.windDirection, 0, 360);
  hour.temperature = within(hour.temperature, -95, 70);
  hour.dewPoint = within(hour.dewPoint, -110, Math.min(70, orElse(hour.temperature, 70) + DEW_POINT_EXCESS));
  hour.humidity = within(hour.humidity, 0, 200);
  hour.stationPressure = within(hour.stationPressure, 300, 1200);
  hour.seaLevelPressure = within(hour.seaLevelPressure, 300, 1200);
  hour.precipitation = within(hour.precipitation, 0, 1000);
  hour.totalCloud = within(hour.totalCloud, 0, 10);
  hour.opaqueCloud = within(hour.opaqueCloud, 0, 10);
  return found;
}

export function dropImpossible(hour: SurfaceHour, line: number, survey: Survey): void {
  if (!clearImpossible(hour)) return;
  survey.caution('hold an impossible value, which becomes missing. Check the units, or mend them', line);
  survey.log.depart('impossible-value', hour);
}

/** `ground` is the elevation, in m, that the level's height counts from. Its pressure must be near the standard atmosphere's. */
export function isPossibleLevel({ pressure, height, temperature }: SoundingLevel, ground: number): boolean {
  const standardHeight = 44331 * (1 - Math.exp(0.1903 * Math.log(pressure / 1013.25)));
  const fits = Math.abs(ground + height - standardHeight) <= 1500 + 0.15 * standardHeight;
  return fits && height >= -DEEPEST_LEVEL && temperature >= -120 && temperature <= 70;
}

export function countImpossibleLevel(line: number, survey: Survey): void {
  survey.caution('hold an impossible level, which is left out. Check the units, or mend them', line);
}
