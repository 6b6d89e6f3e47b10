/** The layout of the days of a merge file (guide, appendix C). */

import { LevelColumns } from '../../quality/level-columns.ts';
import { SOUNDING_RANGES, SURFACE_RANGES } from '../../quality/ranges.ts';
import { SurfaceColumns } from '../../quality/surface-columns.ts';
import type { AirportDescription, SourceDescription, TowerDescription } from '../common/description.ts';

/** What each source's header says. */
export interface MergedSources {
  readonly upperAir: SourceDescription | undefined;
  readonly airport: AirportDescription | undefined;
  readonly tower: TowerDescription | undefined;
}

/** How numbers are laid out in rows. Each has a blank after it. */
export interface Row {
  readonly perLine: number;
  readonly width: number;
  readonly decimals?: number;
}

export const WHOLE: Row = { perLine: 10, width: 8 };
export const TOWER_VALUES: Row = { perLine: 6, width: 14, decimals: 6 };

export interface MergedColumns {
  readonly level: LevelColumns;
  readonly surface: SurfaceColumns;
}

export function columnsOf({ upperAir, airport }: MergedSources): MergedColumns {
  return {
    level: new LevelColumns(upperAir?.checks.ranges ?? SOUNDING_RANGES),
    surface: new SurfaceColumns(airport?.checks.ranges ?? SURFACE_RANGES),
  };
}
