/** What an organisation's yearly run came to, as JSON and as CSV. docs/stations.md describes it. */

import {
  type Completeness,
  completeShare,
  isCompleteEnough,
  isWholeQuarter,
  type Quarter,
  quarterName,
} from '../../aermod/completeness.ts';
import { csvText } from '../csv.ts';

export interface StationOutcome {
  readonly station: string;
  readonly name: string | null;
  /** Null where station.json could not be read. */
  readonly variant: string | null;
  /** 'waiting' lacks an input, and 'skipped' is outside the station's years. */
  readonly outcome: 'succeeded' | 'failed' | 'waiting' | 'skipped';
  /** Why it did not succeed. */
  readonly message: string | null;
  readonly warnings: readonly string[];
  readonly completeness: Completeness | null;
  /** Keys in the bucket. */
  readonly files: Readonly<Record<'surface' | 'profile' | 'meteorologyPathway' | 'report' | 'manifest', string>> | null;
  readonly joined: {
    readonly firstYear: number;
    readonly lastYear: number;
    readonly surface: string;
    readonly profile: string;
    readonly meteorologyPathway: string;
    /** These three are absent where release 0.1.0 did the joining. */
    readonly report?: string;
    readonly manifest?: string;
    /** The quarters of all these years that are under 90 % complete. */
    readonly incomplete?: Completeness['quarters'];
  } | null;
}

export interface StudyOutcome {
  readonly study: string;
  /** Null where study.json could not be read. */
  readonly station: string | null;
  readonly outcome: 'succeeded' | 'failed' | 'waiting' | 'running';
  /** Why it did not succeed. */
  readonly message: string | null;
  /** The key of aermod.out. */
  readonly listing: string | null;
}

/** Of stations, and then of their variants. `incomplete` ones succeeded, but have a quarter under 90 % in a joined year. */
export type YearlyCounts = Record<'stations' | StationOutcome['outcome'] | 'incomplete', number>;

export interface YearlySummary {
  /** Of this format. */
  readonly version: 1;
  readonly year: number;
  readonly counts: YearlyCounts;
  readonly stations: readonly StationOutcome[];
  readonly studies: readonly StudyOutcome[];
}

export const QUARTERS = [1, 2, 3, 4];

/** Q1 to Q4, each undefined where the year has no hour in it. */
export function fourQuarters({ completeness }: StationOutcome): (Quarter | undefined)[] {
  return QUARTERS.map((number) => completeness?.quarters.find(({ quarter }) => quarter === number));
}

/** The quarters under 90 % in the joined years before the last, which has columns of its own. */
export function earlierIncomplete({ joined }: StationOutcome): string[] {
  const earlier = joined?.incomplete?.filter(({ year }) => year < joined.lastYear) ?? [];
  return earlier.map((quarter) => `${quarterName(quarter)} (${completeShare(quarter)})`);
}

/** The year's quarters that the file has only a part of. */
export function partQuarters({ completeness }: StationOutcome): string[] {
  return completeness?.quarters.filter((quarter) => !isWholeQuarter(quarter)).map(quarterName) ?? [];
}

export function isIncomplete(row: StationOutcome): boolean {
  return earlierIncomplete(row).length > 0 || (row.completeness?.quarters.some((quarter) => !isCompleteEnough(quarter)) ?? false);
}

export function summarise(year: number, stations: readonly StationOutcome[], studies: readonly StudyOutcome[]): YearlySummary {
  const counts = {
    stations: new Set(stations.map(({ station }) => station)).size,
    succeeded: 0,
    failed: 0,
    waiting: 0,
    skipped: 0,
    incomplete: stations.filter(isIncomplete).length,
  };
  for (const { outcome } of stations) counts[outcome]++;
  return { version: 1, year, counts, stations, studies };
}

export function describeStudies(studies: readonly StudyOutcome[]): string {
  const having = (wanted: StudyOutcome['outcome']): number => studies.filter(({ outcome }) => outcome === wanted).length;
  const running = having('running') > 0 ? `, ${having('running')} still running` : '';
  return `Studies: ${having('succeeded')} succeeded, ${having('failed')} failed, ${having('waiting')} waiting${running}.`;
}

export function describeCounts({ stations, succeeded, failed, waiting, incomplete }: YearlyCounts): string {
  return `Stations: ${stations}. Jobs: ${succeeded} succeeded, ${failed} failed, ${waiting} waiting for data. With a quarter under 90 % complete: ${incomplete}.`;
}

export function summaryCsv({ year, stations }: YearlySummary): string {
  const heading = [
    'station',
    'name',
    'year',
    'variant',
    'outcome',
    'hours',
    'calm',
    'missing',
    ...QUARTERS.map((quarter) => `q${quarter}_percent_complete`),
    'joined_years',
    'message',
    'warnings',
    'report',
    'earlier_quarters_under_90_percent',
    'part_quarters',
  ];
  const rows = stations.map((row) => {
    const { station, name, variant, outcome, completeness, joined, message, warnings, files } = row;
    const shares = fourQuarters(row).map((quarter) => quarter && Number.parseFloat(completeShare(quarter)));
    const years = joined && joined.lastYear - joined.firstYear + 1;
    return [
      station,
      name,
      year,
      variant,
      outcome,
      completeness?.hours,
      completeness?.calm,
      completeness?.missing,
      ...shares,
      years,
      message,
      warnings.join('\n'),
      files?.report,
      earlierIncomplete(row).join(', '),
      partQuarters(row).join(', '),
    ];
  });
  return csvText(heading, rows);
}
