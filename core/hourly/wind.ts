/** Makes a reference wind of a tower's levels, a one-minute mean or an airport's report. */
import { dayNumber } from '../observations/calendar.ts';
import type { OneMinuteWind, SurfaceHour } from '../observations/surface-hour.ts';
import type { TowerLevel } from '../observations/tower-hour.ts';
import { METRES_PER_SECOND_PER_KNOT } from '../observations/units.ts';
import { isPresent } from '../text/numbers.ts';
import { DIRECTION_DIGITS } from './direction-digits.ts';
import { NO_WIND, type ReferenceWind } from './prepared-hour.ts';
import { groundUpwind } from './sectors.ts';
import type { Setting } from './setting.ts';

/** m: a tower's higher levels are above the surface layer. */
export const HIGHEST_REFERENCE_LEVEL = 100;

/** m/s: the speed that AERMOD's least lateral turbulence, 0.2 m/s, implies. */
export const LEAST_SPEED = Math.SQRT2 * 0.2;
/** ASOS cuts speeds down to whole knots, which loses half a knot on average (guide 4.7.6.3). */
const ASOS_SHORTFALL = Number((METRES_PER_SECOND_PER_KNOT / 2).toFixed(3));
/** Since the METAR code came in, a wind of up to 6 knots may be reported without a direction. */
const VARIABLE_WINDS = { since: dayNumber(1996, 7, 1), fastest: 3.1 };
export const FIRST_ONE_MINUTE_DAY = dayNumber(2000, 1, 1);

export function isBelowThreshold({ windSpeed }: TowerLevel, { layout, rules }: Setting): boolean {
  return rules.precision(windSpeed) < rules.precision(layout?.threshold ?? 0);
}

/** The lowest level that has a wind and stands seven roughness lengths up; failing that, the lowest calm one (guide 5.7.1). */
export function towerWind(levels: readonly TowerLevel[], month: number, setting: Setting): ReferenceWind {
  const { precision } = setting.rules;
  let calm = NO_WIND;
  for (const level of levels) {
    const { windSpeed, windDirection: direction, height } = level;
    if (isBelowThreshold(level, setting)) {
      if (calm === NO_WIND && !(height <= 0)) calm = { source: 'tower', speed: 0, direction: 0, height, asos: false };
    } else if (isPresent(windSpeed) && isPresent(direction) && isPresent(height)) {
      if (height > HIGHEST_REFERENCE_LEVEL) break;
      if (precision(height) < precision(7 * precision(groundUpwind(setting.site, month, direction).roughness))) continue;
      return {
        source: 'tower',
        speed: Math.max(windSpeed, LEAST_SPEED),
        direction,
        height,
        asos: false,
        measuredSpeed: windSpeed,
      };
    }
  }
  return calm;
}

function corrected(speed: number, correct: boolean, { rules: { precision } }: Setting): number {
  return precision(precision(speed) + (correct ? precision(ASOS_SHORTFALL) : 0));
}

/** 'slow' where THRESH_1MIN rejects the wind. */
export function oneMinuteWind(wind: OneMinuteWind | undefined, setting: Setting): ReferenceWind | 'slow' | undefined {
  if (!wind || !(wind.speed >= 0 && wind.direction > 0)) return undefined;
  const { methods, oneMinuteThreshold = 0, anemometerHeight: height } = setting.preparation;
  const speed = corrected(wind.speed, methods.correctAsosSpeeds, setting);
  if (speed < setting.rules.precision(oneMinuteThreshold)) return 'slow';
  return {
    source: 'one-minute',
    speed: speed > 0 || setting.rules.raisesStillOneMinute ? Math.max(speed, LEAST_SPEED) : 0,
    direction: wind.direction,
    height,
    asos: true,
  };
}

/** Spreads directions that are reported in tens of degrees, by EPA's fixed table. */
function randomised(direction: number, dayOfYear: number, hour: number): number {
  const spread = direction + Number(DIRECTION_DIGITS[dayOfYear - 1]?.[hour - 1]) - 4;
  return spread > 360 ? spread - 360 : spread;
}

export function airportWind(
  { day, hour, windSpeed, windDirection, asos }: SurfaceHour,
  dayOfYear: number,
  setting: Setting,
): ReferenceWind | undefined {
  const { methods, anemometerHeight: height } = setting.preparation;
  const { zeroMeansCalm, alwaysCorrectsVariableWind } = setting.rules;
  if ((windSpeed === 0 || windDirection === 0) && (zeroMeansCalm || isPresent(windSpeed + windDirection)))
    return { source: 'airport', speed: 0, direction: 0, height, asos };
  if (!(windSpeed >= 0)) return undefined;
  if (!isPresent(windDirection)) {
    if (windSpeed === 0 || windSpeed > VARIABLE_WINDS.fastest || day < VARIABLE_WINDS.since) return undefined;

    return {
      source: 'airport',
      speed: Math.max(
        corrected(windSpeed, asos && (alwaysCorrectsVariableWind || methods.correctAsosSpeeds), setting),
        LEAST_SPEED,
      ),
      direction: windDirection,
      height,
      asos,
    };
  }
  const speed = Math.max(corrected(windSpeed, asos && methods.correctAsosSpeeds, setting), LEAST_SPEED);
  const direction = methods.randomiseDirections ? randomised(windDirection, dayOfYear, hour) : windDirection;
  return { source: 'airport', speed, direction, height, asos };
}
