/** The height at which COARE takes the humidity to have been measured. */
import { isPresent, MISSING } from '../../text/numbers.ts';
import type { TowerLayout } from '../../tower/layout.ts';
import { findColumn, measures } from '../../tower/layout.ts';
import { LEVEL_VARIABLES } from '../../tower/variables.ts';
import type { Conditions } from '../fluxes.ts';
import type { PreparedHour } from '../prepared-hour.ts';

/** m: an airport's, where the humidity is from there. */
const SCREEN_HEIGHT = 2;

/**
 * In one deck with OSHEIGHTS, EPA's program looks up a dew point's height in the wrong place: the last variable of the level
 * before, or for the lowest level, of the top one. Where that is not measured, the height is its code for a missing value.
 * Undefined where the height is right, and missing where it would be some measurement.
 */
export function mistakenHeight(layout: TowerLayout | undefined, level: number): number | undefined {
  if (!layout?.heights || measures(layout, 'HT') || !findColumn(layout, 'DP', level)) return undefined;
  const last = Object.keys(LEVEL_VARIABLES).findLast((name) => measures(layout, name)) ?? '';
  const isMeasured = findColumn(layout, last, level - 1 || layout.levelCount) !== undefined;
  return isMeasured ? MISSING : layout.columns.find(({ name }) => name === last)?.range.missing;
}

export function humidityHeight(hour: PreparedHour, { tower: { levels }, setting, log }: Conditions): number {
  const measured = levels.find(({ humidity }) => isPresent(humidity));
  if (measured) return measured.height;
  const level = levels.findIndex(({ dewPoint, height }) => isPresent(dewPoint) && height === hour.temperatureHeight) + 1;
  const [right, mistaken] =
    level > 0 ? [hour.temperatureHeight, mistakenHeight(setting.layout, level)] : [SCREEN_HEIGHT, MISSING];
  if (mistaken === undefined) return right;
  if (mistaken > 0) return mistaken;
  log.depart('humidity-height', hour);
  return right;
}
