/** The quality checks of soundings. */
import type { Log } from '../messages/log.ts';
import { SOUNDING_TOP, type Sounding, type SoundingLevel } from '../observations/sounding.ts';
import { isPresent, MISSING, nearestInteger } from '../text/numbers.ts';
import { Audit, isFarOutside, type Verdict, verdictOn } from './audit.ts';
import { LevelColumns, SOUNDING_VARIABLES } from './level-columns.ts';
import { type Checks, rangeOf } from './ranges.ts';

/** m */
const LAYER_DEPTH = 500;
const HEIGHT_TOLERANCE = 50;
const TOP_LAYER = 9;

export const GRADIENTS: readonly string[] = ['UASS', 'UADS', 'UALR', 'UADD'];

/** The layers of the audit table: the ground, eight of 500 m, and all above. */
export function describeLayer(layer: number): string {
  if (layer === 0) return 'At the ground';
  return layer === TOP_LAYER ? `Above ${8 * LAYER_DEPTH} m` : `${(layer - 1) * LAYER_DEPTH} to ${layer * LAYER_DEPTH} m`;
}

/** K, with the vapour pressure by Clausius-Clapeyron from 40 hPa at 302.16 K. */
function virtualTemperature({ pressure, temperature, dewPoint }: SoundingLevel): number {
  const vapour = 40 * Math.exp((2500 / 0.461) * (1 / 302.16 - 1 / (dewPoint + 273.16)));
  const specificHumidity = (0.62197 * vapour) / (pressure - 0.37803 * vapour);
  return (temperature + 273.16) * (1 + 0.6078 * specificHumidity);
}

/** The numbers of the levels that the hypsometric equation puts elsewhere (guide 5.1). Undefined if a value is missing. */
function misplacedLevels(levels: readonly SoundingLevel[]): number[] | undefined {
  if (!levels.every(({ pressure, temperature, dewPoint }) => isPresent(pressure + temperature + dewPoint))) return undefined;
  const misplaced: number[] = [];
  let height = levels[0]?.height ?? MISSING;
  let pressureBelow = MISSING;
  let temperatureBelow = MISSING;
  let number = 0;
  for (const level of levels) {
    const temperature = virtualTemperature(level);
    const thickness = (287.0406 / 9.80616) * ((temperatureBelow + temperature) / 2) * Math.log(pressureBelow / level.pressure);
    if (++number > 1) height += nearestInteger(thickness);
    if (!isPresent(height + temperature)) return undefined;
    if (!(Math.abs(level.height - height) <= HEIGHT_TOLERANCE)) misplaced.push(number);
    pressureBelow = level.pressure;
    temperatureBelow = temperature;
  }
  return misplaced;
}

function checkHeights({ day, hour, levels }: Sounding, log: Log): void {
  const misplaced = misplacedLevels(levels);
  if (!misplaced) log.note('Q36', `A missing value keeps the heights from being recomputed; hour ${hour}`, day);
  for (const level of misplaced ?? [])
    log.note('Q35', `The height is over ${HEIGHT_TOLERANCE} m from the recomputed one; hour ${hour}, level ${level}`, day);
}

/** Changes over 100 m between a level and the one below: of speed, direction, temperature, and dew point off its trend. */
export function gradients(below: SoundingLevel, level: SoundingLevel, above: SoundingLevel | undefined): Record<string, number> {
  const depth = level.height - below.height;
  const turn = Math.abs(level.windDirection - below.windDirection) % 360;
  const trend = above ? below.dewPoint + (depth / (above.height - below.height)) * (above.dewPoint - below.dewPoint) : MISSING;
  const per100m = (change: number): number => Math.fround((change / depth) * 100);
  return {
    UASS: Math.abs(per100m(level.windSpeed - below.windSpeed)),
    UADS: per100m(Math.min(turn, 360 - turn)),
    UALR: per100m(level.temperature - below.temperature),
    UADD: per100m(Math.abs(trend - level.dewPoint) / 10),
  };
}

function auditGradients(sounding: Sounding, index: number, group: number, checks: Checks, audit: Audit): void {
  const [below, level, above] = [sounding.levels[index - 1], sounding.levels[index], sounding.levels[index + 1]];
  if (!below || !level) return;
  if (!isPresent(below.height + level.height)) {
    audit.log.note('Q33', `A missing height leaves no gradients; hour ${sounding.hour}, level ${index + 1}`, sounding.day);
    return;
  }
  let verdict: Verdict = 'missing';
  for (const [variable, value] of Object.entries(gradients(below, level, above))) {
    if (!audit.covers(variable)) continue;
    const subject = { variable, range: rangeOf(checks.ranges, variable), group, level: index + 1 };
    // The top level has no trend of dew point. EPA's table gives it the verdict of the check before.
    const unchecked = variable === 'UADD' && !above;
    if (!unchecked) verdict = verdictOn(value, subject.range);
    audit.count(subject, verdict);
    if (unchecked || verdict === 'missing') continue;
    audit.report('Q', subject, value, verdict, sounding);
    if (isFarOutside(value, subject.range))
      audit.report('Q', { ...subject, variable: `${variable}, by a wide margin,` }, value, verdict, sounding);
  }
}

export function auditSoundings(soundings: readonly Sounding[], checks: Checks, log: Log): Audit {
  const audit = new Audit(checks, 3, log);
  const scaled = new LevelColumns(checks.ranges);
  const audited = [...SOUNDING_VARIABLES.entries()].filter(([, variable]) => audit.covers(variable));
  const hasGradients = GRADIENTS.some((variable) => audit.covers(variable));
  const checkLevel = (sounding: Sounding, level: SoundingLevel, index: number, group: number): void => {
    const columns = scaled.encode(level);
    for (const [column, variable] of audited)
      audit.check(
        { variable, range: rangeOf(checks.ranges, variable), group, level: index + 1 },
        columns[column] ?? MISSING,
        sounding,
      );
  };
  for (const sounding of soundings) {
    const { day, hour, levels } = sounding;
    if (levels.length === 0) {
      log.note('W36', `The sounding has no levels; hour ${hour}`, day);
      continue;
    }
    checkHeights(sounding, log);
    let group = 0;
    levels.forEach((level, index) => {
      const rise = level.height - (levels[0]?.height ?? 0);
      if (rise > 0) group = Math.min(Math.trunc(rise / LAYER_DEPTH) + 1, TOP_LAYER);
      else if (index > 0) log.note('Q34', `The level is not above the ground; hour ${hour}, level ${index + 1}`, day);
      if (audited.length > 0) checkLevel(sounding, level, index, group);
      audit.findOddities(level, sounding, index + 1);
      if (hasGradients) auditGradients(sounding, index, group, checks, audit);
    });
    audit.find(`The sounding ends below ${SOUNDING_TOP} m`, (levels.at(-1)?.height ?? 0) < SOUNDING_TOP, undefined, sounding);
  }
  return audit;
}
