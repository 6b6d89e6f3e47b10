/** The height at which COARE takes the humidity to have been measured. */

import type { WaterHour } from '../../observations/tower-hour.ts';
import { keysOf } from '../../text/keys.ts';
import { isPresent, MISSING, orElse } from '../../text/numbers.ts';
import type { TowerLayout } from '../../tower/layout.ts';
import { findColumn, measures } from '../../tower/layout.ts';
import { LEVEL_VARIABLES } from '../../tower/variables.ts';
import type { Conditions } from '../fluxes.ts';
import type { PreparedHour } from '../prepared-hour.ts';

/** m: an airport's, where the humidity is from there. */
const SCREEN_HEIGHT = 2;

/** The sea's variables, in the order in which EPA's program stores them. */
const SEA_FIELDS = {
  TSEA: 'seaTemperature',
  ZDEP: 'seaDepth',
  HWAV: 'waveHeight',
  TWAV: 'wavePeriod',
  RDOW: 'longWave',
} as const;

function missingCode({ columns }: TowerLayout, variable: string): number {
  return columns.find(({ name }) => name === variable)?.range.missing ?? MISSING;
}

/**
 * EPA's program looks up a dew point's height in the wrong place. Where the heights are in the file or in a QAOUT file, it finds the
 * last of the sea's variables. With OSHEIGHTS it finds the last variable of the level before, which is used only if it is a code.
 */
function mistakenHeight(layout: TowerLayout, level: number, water: WaterHour | undefined): number {
  if (measures(layout, 'HT')) {
    const last = keysOf(SEA_FIELDS).findLast((name) => measures(layout, name)) ?? 'TSEA';
    return orElse(level === 1 && water ? water[SEA_FIELDS[last]] : MISSING, missingCode(layout, last));
  }
  const last = Object.keys(LEVEL_VARIABLES).findLast((name) => measures(layout, name)) ?? '';
  return findColumn(layout, last, level - 1 || layout.levelCount) ? MISSING : missingCode(layout, last);
}

export function humidityHeight(
  hour: PreparedHour,
  { tower: { levels, water }, setting: { layout }, log }: Conditions,
  isFirst: boolean,
): number {
  const measured = levels.find(({ humidity }) => isPresent(humidity));
  if (measured) return measured.height;
  const level = levels.findIndex(({ dewPoint, height }) => isPresent(dewPoint) && height === hour.temperatureHeight) + 1;
  const mistaken = layout && level > 0 ? mistakenHeight(layout, level, water) : MISSING;
  // In a job's first hour, the level before lies outside EPA's table.
  const isOutside = level === 1 && isFirst && !measures(layout, 'HT');
  if (mistaken > 0 && !isOutside) return mistaken;
  log.depart('humidity-height', hour);
  return level > 0 ? hour.temperatureHeight : SCREEN_HEIGHT;
}
