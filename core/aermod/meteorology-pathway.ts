/** NAME.me.inp: the lines of AERMOD's control file that name our two files. */
import { posix } from 'node:path';
import type { Setting } from '../hourly/setting.ts';
import { calendarDate, type Period } from '../observations/calendar.ts';
import type { Station } from '../observations/station.ts';

/**
 * AERMOD's ME pathway (AERMOD User's Guide, 3.5). Files are named from the folder of the surface file.
 * `baseElevation` is that of the mast whose wind is used, in m.
 */
export function meteorologyPathway(
  files: { surface: string; profile: string },
  setting: Setting,
  period: Period,
  baseElevation: number,
): string[] {
  const { year } = calendarDate(period.first);
  const name = (file: string): string => {
    const relative = posix.relative(posix.dirname(files.surface), file);
    return /[\s,]/.test(relative) ? `"${relative}"` : relative;
  };
  const number = (station: Station | undefined): string => (station && /^\d+$/.test(station.id) ? station.id : '0');
  return [
    'ME STARTING',
    `ME SURFFILE  ${name(files.surface)}`,
    `ME PROFFILE  ${name(files.profile)}`,
    `ME SURFDATA  ${number(setting.airport)}  ${year}`,
    `ME UAIRDATA  ${number(setting.upperAir)}  ${year}`,
    ...(setting.tower ? [`ME SITEDATA  ${number(setting.tower)}  ${year}`] : []),
    ...(Number.isNaN(baseElevation) ? ['** No elevation was given on LOCATION. Put the real one in place of this 0.'] : []),
    `ME PROFBASE  ${(baseElevation || 0).toFixed(1)}  METERS`,
    'ME FINISHED',
  ];
}
