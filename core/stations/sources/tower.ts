/** A tower, from files beside station.json. */

import { formatDates } from '../../deck/values.ts';
import { rangeOf, rangeStatement } from '../../quality/ranges.ts';
import type { TableDescription } from '../../tower/table/description.ts';
import { plainStatements } from '../../tower/table/plain-file.ts';
import { TOWER_RANGES } from '../../tower/variables.ts';
import type { Tower } from '../description/tower.ts';
import type { Contribution, Source, StationYear } from './source.ts';
import { from, type Generated, ifGiven, location } from './statements.ts';

/** An unknown variable borrows the wind's bounds, so that the deck's own check can say what is wrong. */
function missingCode([given, code]: [string, number]): Generated[] {
  const variable = given.toUpperCase();
  const range = rangeOf(TOWER_RANGES, Object.hasOwn(TOWER_RANGES, variable) ? variable : 'WS');
  return from(`tower.missingCodes.${given}`, rangeStatement(variable, range, code));
}

function readStatements({ records = [] }: Tower): Generated[] {
  return records.flatMap(({ variables, format = 'FREE' }, index) => [
    ...from(`tower.records.${index}.variables`, `READ ${index + 1} ${variables.join(' ')}`),
    ...from(`tower.records.${index}.format`, `FORMAT ${index + 1} ${format}`),
  ]);
}

function layout(tower: Tower, table: TableDescription | undefined): Generated[] {
  const { heights, temperatureLayers = [], missingCodes = {} } = tower;
  const threshold = from('tower.threshold', `THRESHOLD ${tower.threshold}`);
  const rate = ifGiven('tower.observationsPerHour', tower.observationsPerHour, (count) => `OBS/HOUR ${count}`);
  if (table) return [...from('tower.columns', ...plainStatements(table)), ...threshold, ...rate];
  return [
    ...readStatements(tower),
    ...threshold,
    ...ifGiven('tower.heights', heights, (all) => `OSHEIGHTS ${all.join(' ')}`),
    ...rate,
    ...temperatureLayers.flatMap(({ lower, upper }, index) =>
      from(`tower.temperatureLayers.${index}`, `DELTA_TEMP ${index + 1} ${lower} ${upper}`),
    ),
    ...Object.entries(missingCodes).flatMap(missingCode),
  ];
}

/** The name of the plain file that a tower described by columns is converted to. */
export const PLAIN_TOWER = 'TOWER.DAT';

function coareStatements({ overWater: coare }: Tower): Generated[] {
  if (typeof coare !== 'object') return [];
  const actions = ['RUN_COARE', coare.roughness, coare.mixingHeights, coare.coolSkin && 'COOL', coare.warmLayer && 'WARM'];
  const limits = Object.entries({ ZI_GUST: coare.gustDepth, ZI_MIN: coare.leastHeight, MIN_MOL: coare.leastLength });
  return [
    ...from('tower.overWater', ...actions.flatMap((action) => (action ? `METHOD COARE ${action}` : []))),
    ...limits.flatMap(([keyword, given]) => ifGiven('tower.overWater', given, (value) => `${keyword} ${value}`)),
  ];
}

function contribute({ station: { tower, utcOffset, upperAir }, days, beside, allBeside }: StationYear): Contribution | undefined {
  if (!tower) return undefined;
  const { columns, time, aqsSite, observationsPerHour, missingCodes } = tower;
  const description = columns && { columns, time, aqsSite, observationsPerHour, missingCodes };
  const conversion = description && {
    description,
    days,
    utcOffset,
    files: allBeside([tower.data].flat(), 'tower.data', PLAIN_TOWER),
  };
  const file = conversion ? PLAIN_TOWER : beside(String(tower.data), 'tower.data');
  const reading = [
    ...from('tower.data', `DATA ${file}${tower.overWater ? ' OW' : ''}`, 'QAOUT OS.OQA', `XDATES ${formatDates(days)}`),
    ...from('tower', location(tower, 0)),
    ...layout(tower, description),
  ];
  // Without soundings, nothing else gives the time zone.
  const prepare = [...(upperAir ? [] : from('tower', location(tower, utcOffset))), ...coareStatements(tower)];
  const statements = { prepare, extract: { ONSITE: reading }, reread: { ONSITE: from('tower.data', 'QAOUT OS.OQA') } };
  return { statements: () => statements, ...(conversion && { conversion }) };
}

export const TOWER: Source = { contribute };
