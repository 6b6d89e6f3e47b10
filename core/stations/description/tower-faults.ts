/** Finds the fields of a tower that do not fit together. */

import { QUANTITIES } from '../../tower/quantities.ts';
import type { NamedColumn } from '../../tower/table/description.ts';
import { hasLevels } from '../../tower/table/plain-file.ts';
import { isTimeZone } from '../../tower/table/times.ts';
import type { Fault } from './fields.ts';
import type { Description } from './schema.ts';
import type { Tower } from './tower.ts';

const WITH_COLUMNS = ['time', 'aqsSite'] as const;
const WITH_RECORDS = ['records', 'heights', 'temperatureLayers'] as const;

function columnFaults({ variable, height, lowerHeight, unit }: NamedColumn): Fault[] {
  const units = Object.keys(QUANTITIES[variable].units);
  const isLayer = variable === 'temperatureDifference';
  const faults = [
    height === undefined && (isLayer || hasLevels(variable)) && { field: 'height', text: 'is missing. Give it in metres.' },
    isLayer &&
      !(Number(lowerHeight) < (height ?? Number.POSITIVE_INFINITY)) && {
        field: 'lowerHeight',
        text: 'must be given, below height.',
      },
    !isLayer && lowerHeight !== undefined && { field: 'lowerHeight', text: 'is only for a temperature difference. Remove it.' },
    unit !== undefined && !units.includes(unit) && { field: 'unit', text: `must be one of "${units.join('", "')}".` },
  ];
  return faults.filter((fault) => fault !== false);
}

function describedFaults(tower: Tower, columns: readonly NamedColumn[]): Fault[] {
  const places = columns.map(({ variable, height }) => `${variable} ${hasLevels(variable) && height}`);
  const clock = tower.time?.clock;
  const faults = [
    ...WITH_RECORDS.map((field) => tower[field] && { field, text: 'cannot go with tower.columns. Remove one of them.' }),
    ...columns.flatMap((column, at) =>
      columnFaults(column).map(({ field, text }) => ({ field: `columns.${at}.${field}`, text })),
    ),
    ...places.map(
      (place, at) =>
        places.indexOf(place) < at && { field: `columns.${at}`, text: 'repeats a variable at the same height. Remove one.' },
    ),
    typeof clock === 'string' &&
      clock !== 'standard' &&
      !isTimeZone(clock) && {
        field: 'time.clock',
        text: 'must be "standard", "UTC", a number of hours, or a zone such as "America/Chicago".',
      },
  ];
  return faults.flatMap((fault) => fault || []);
}

function recordFaults(tower: Tower): Fault[] {
  if (!tower.records) return [{ field: 'columns', text: 'is missing. Describe the file by columns, or by tower.records.' }];
  const lists = (['data', 'missingCodes'] as const).filter((field) => Array.isArray(tower[field]));
  return [
    ...WITH_COLUMNS.flatMap((field) =>
      tower[field] ? { field, text: 'goes with tower.columns, not tower.records. Remove it.' } : [],
    ),
    ...lists.map((field) => ({ field, text: 'can be a list only with tower.columns. Describe the file by those.' })),
  ];
}

export function towerFaults({ tower }: Description): Fault[] {
  if (!tower) return [];
  const faults = tower.columns ? describedFaults(tower, tower.columns) : recordFaults(tower);
  return faults.map(({ field, text }) => ({ field: `tower.${field}`, text }));
}
