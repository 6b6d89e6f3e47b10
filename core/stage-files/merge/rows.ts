/** The layout of the days of a merge file (guide, appendix C). */

import { levelColumns } from '../../quality/level-columns.ts';
import { SOUNDING_RANGES, SURFACE_RANGES } from '../../quality/ranges.ts';
import { surfaceColumns } from '../../quality/surface-columns.ts';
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

export function columnsOf({ upperAir, airport }: MergedSources): {
  level: ReturnType<typeof levelColumns>;
  surface: ReturnType<typeof surfaceColumns>;
} {
  return {
    level: levelColumns(upperAir?.checks.ranges ?? SOUNDING_RANGES),
    surface: surfaceColumns(airport?.checks.ranges ?? SURFACE_RANGES),
  };
}
