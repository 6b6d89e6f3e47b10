/** A day's observations from all sources. */
import type { Stamp } from './calendar.ts';
import type { Sounding } from './sounding.ts';
import type { OneMinuteWind, SurfaceHour } from './surface-hour.ts';

/** One observation of a tower: a value for each column of its READ statements, in the file's units. NaN is missing. */
export interface TowerRecord extends Stamp {
  readonly values: number[];
  /** The file gives all four digits of the year, and stage files do the same. */
  readonly yearInFull: boolean;
}

/** All that is known of one local day. Hours run from 1 to 24, and any may be absent. */
export interface MergedDay {
  readonly day: number;
  /** Those of the day before, then the day's own. */
  readonly soundings: readonly Sounding[];

  readonly surface: readonly SurfaceHour[];
  readonly oneMinute: readonly OneMinuteWind[];
  readonly tower: readonly TowerRecord[];
  /** It is prepared as a day with data, though the tower has no record. */
  readonly seemsObserved?: boolean;
}
