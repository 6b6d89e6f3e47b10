/** A tower, from a file beside station.json. */
import { formatDates } from '../../deck/values.ts';
import { rangeOf, rangeStatement } from '../../quality/ranges.ts';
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

function layout({
  records,
  threshold,
  heights,
  observationsPerHour,
  temperatureLayers = [],
  missingCodes = {},
}: Tower): Generated[] {
  return [
    ...records.flatMap(({ variables, format = 'FREE' }, index) => [
      ...from(`tower.records.${index}.variables`, `READ ${index + 1} ${variables.join(' ')}`),
      ...from(`tower.records.${index}.format`, `FORMAT ${index + 1} ${format}`),
    ]),
    ...from('tower.threshold', `THRESHOLD ${threshold}`),
    ...ifGiven('tower.heights', heights, (all) => `OSHEIGHTS ${all.join(' ')}`),
    ...ifGiven('tower.observationsPerHour', observationsPerHour, (count) => `OBS/HOUR ${count}`),
    ...temperatureLayers.flatMap(({ lower, upper }, index) =>
      from(`tower.temperatureLayers.${index}`, `DELTA_TEMP ${index + 1} ${lower} ${upper}`),
    ),
    ...Object.entries(missingCodes).flatMap(missingCode),
  ];
}

function contribute({ station: { tower }, days, beside }: StationYear): Contribution | undefined {
  if (!tower) return undefined;
  const reading = [
    ...from('tower.data', `DATA ${beside(tower.data, 'tower.data')}`, 'QAOUT OS.OQA', `XDATES ${formatDates(days)}`),
    ...from('tower', location(tower, 0)),
    ...layout(tower),
  ];
  return { statements: () => ({ extract: { ONSITE: reading }, reread: { ONSITE: from('tower.data', 'QAOUT OS.OQA') } }) };
}

export const TOWER: Source = { contribute };
