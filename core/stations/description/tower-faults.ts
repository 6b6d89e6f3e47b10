/** Finds the fields of a tower that do not fit together. */

import { QUANTITIES } from '../../tower/quantities.ts';
import type { NamedColumn } from '../../tower/table/description.ts';
import { hasLevels } from '../../tower/table/plain-file.ts';
import { isTimeZone } from '../../tower/table/times.ts';
import type { Fault, Field } from './fields.ts';
import type { Description } from './schema.ts';
import type { Tower } from './tower.ts';

const WITH_COLUMNS = ['time', 'aqsSite'] as const;
const WITH_RECORDS = ['records', 'heights', 'temperatureLayers'] as const;

function* columnFaults({ variable, height, lowerHeight, unit }: NamedColumn, group: Field): Iterable<Fault> {
  const fault = (key: string, text: string): Fault => ({ field: `${group}.${key}`, text });
  const units = Object.keys(QUANTITIES[variable].units);
  const isLayer = variable === 'temperatureDifference';
  const isLower = Number(lowerHeight) < (height ?? Number.POSITIVE_INFINITY);
  if (height === undefined && (isLayer || hasLevels(variable))) yield fault('height', 'is missing. Give it in metres.');
  if (isLayer && !isLower) yield fault('lowerHeight', 'must be given, below height.');
  if (!isLayer && lowerHeight !== undefined) yield fault('lowerHeight', 'is only for a temperature difference. Remove it.');
  if (unit !== undefined && !units.includes(unit)) yield fault('unit', `must be one of "${units.join('", "')}".`);
}

function* describedFaults(tower: Tower, columns: readonly NamedColumn[]): Iterable<Fault> {
  for (const field of WITH_RECORDS) if (tower[field]) yield { field, text: 'cannot go with tower.columns. Remove one of them.' };
  for (const [at, column] of columns.entries()) yield* columnFaults(column, `columns.${at}`);
  const places = columns.map(({ variable, height }) => `${variable} ${hasLevels(variable) && height}`);
  for (const [at, place] of places.entries())
    if (places.indexOf(place) < at) yield { field: `columns.${at}`, text: 'repeats a variable at the same height. Remove one.' };
  const clock = tower.time?.clock;
  if (typeof clock === 'string' && clock !== 'standard' && !isTimeZone(clock))
    yield { field: 'time.clock', text: 'must be "standard", "UTC", a number of hours, or a zone such as "America/Chicago".' };
}

function recordFaults(tower: Tower): Fault[] {
  if (!tower.records) return [{ field: 'columns', text: 'is missing. Describe the file by columns, or by tower.records.' }];
  const misplaced = WITH_COLUMNS.filter((field) => tower[field]);
  const lists = (['data', 'missingCodes'] as const).filter((field) => Array.isArray(tower[field]));
  return [
    ...misplaced.map((field) => ({ field, text: 'goes with tower.columns, not tower.records. Remove it.' })),
    ...lists.map((field) => ({ field, text: 'can be a list only with tower.columns. Describe the file by those.' })),
  ];
}

export function towerFaults({ tower }: Description): Fault[] {
  if (!tower) return [];
  const faults = tower.columns ? describedFaults(tower, tower.columns) : recordFaults(tower);
  return [...faults].map(({ field, text }) => ({ field: `tower.${field}`, text }));
}
