/** The tower of a first station.json, from what its files' headings say. */

import { QUANTITIES, spokenUnit } from '../tower/quantities.ts';
import type { GuessedColumn } from '../tower/table/guesses.ts';
import { withoutRepeats } from '../tower/table/guesses.ts';
import type { TableSurvey } from '../tower/table/survey.ts';

export interface SurveyedTable {
  /** From the folder of station.json. */
  readonly name: string;
  readonly survey: TableSurvey;
}

function describeGuess({ column, variable, unit }: GuessedColumn): string {
  return `"${column}" is the ${QUANTITIES[variable].noun}${unit ? `, in ${spokenUnit(unit)}` : ''}`;
}

/** Null stands for what no heading can tell. The guesses are for the user to check. */
export function draftTower(tables: readonly SurveyedTable[]): { tower: object; guesses: string[] } | undefined {
  const surveys = tables.map(({ survey }) => survey);
  const [first] = surveys;
  if (!first) return undefined;
  const columns = withoutRepeats(surveys.flatMap((survey) => survey.columns));
  const sites = new Map(surveys.flatMap((survey) => [...survey.sites]));
  const [position] = sites.size === 1 ? sites.values() : [];
  const time = surveys.find((survey) => survey.time)?.time;
  const names = tables.map(({ name }) => name);
  const tower = {
    id: '1',
    latitude: position?.latitude || null,
    longitude: position?.longitude || null,
    elevation: first.kind === 'NDBC' ? 0 : null,
    data: names.length === 1 ? names[0] : names,
    ...(sites.size > 1 && { aqsSite: null }),
    ...(time && { time: { ...time, clock: null, stamps: first.kind === 'TOA5' ? 'end' : null } }),
    columns,
    ...(first.step < 60 && { observationsPerHour: 60 / first.step }),
    threshold: null,
    ...(first.kind === 'NDBC'
      ? { overWater: { roughness: 'ZO_U*', mixingHeights: 'CALC_ZI_SM' } }
      : { surfaceCharacteristics: null }),
  };
  const others = [...new Set(surveys.flatMap((survey) => survey.others))];
  const guesses = [
    ...columns.map((column, index) => `tower.columns.${index}: ${describeGuess(column)}`),
    others.length > 0 && `tower.columns: these are left out: ${others.join(', ')}`,
    first.kind === 'NDBC' &&
      "tower.overWater: these choices need neither waves nor mixing heights. NDBC's page for the buoy has its heights",
    first.kind === 'TOA5' && "tower.time.stamps: Campbell's loggers stamp the end of each period",
    names.some((name) => name.startsWith('..')) &&
      'tower.data: move the files into the folder of station.json, and name them from there',
  ];
  return { tower, guesses: guesses.filter((guess) => guess !== false) };
}
