/** Finds signs that a tower's clock is not the one that the deck takes it for. */

import type { Log } from '../../messages/log.ts';
import { hourEnding, isClockChange, isoDate } from '../../observations/calendar.ts';
import type { Station } from '../../observations/station.ts';
import { clockDifference } from '../../observations/station.ts';
import { STANDARD_TIME } from '../averaging.ts';
import type { TowerLayout } from '../layout.ts';
import type { Observation } from '../observation-reader.ts';
import type { TowerReading } from '../read-tower.ts';

/** Hours by which a time zone may lie off its longitude. */
const ZONE_REACH = 2;

const DAYLIGHT_COST = 'The hours of summer are then an hour late.';

function checkDaylightSaving(observations: readonly Observation[], step: number, file: string, log: Log): void {
  const jumps = observations.filter(
    ({ minute }, index) => index > 0 && minute - (observations[index - 1]?.minute ?? minute) === 60 + step,
  );
  const jump = jumps.find((after) => isClockChange(hourEnding(Math.ceil(after.minute / 60) - 1), 'spring'));
  // Where single hours are often absent, one more says nothing.
  if (!jump || jumps.length > 1 + (observations.length * step) / 60 / 100) return;
  const seen = `One hour is absent in the night of ${isoDate(jump.day)}, when clocks go forward for daylight saving.`;
  log.tell('W54', { file, line: jump.line }, `${seen} ${DAYLIGHT_COST} ${STANDARD_TIME}`);
}

function checkOffsets(offsets: ReadonlyMap<number, number>, { clockShift, longitude }: Station, file: string, log: Log): boolean {
  const [[offset, line] = [], [other, otherLine] = []] = offsets;
  if (other !== undefined) {
    const seen = `The times change here from ${offset} to ${other} hours off UTC, as for daylight saving, and that is not applied.`;
    log.tell('W54', { file, line: otherLine }, `${seen} ${DAYLIGHT_COST} ${STANDARD_TIME}`);
    return true;
  }
  const zone = Math.round(longitude / 15);
  if (offset === undefined || clockDifference(offset - clockShift, zone) <= ZONE_REACH) return false;
  const seen = `The times say that they are ${offset === 0 ? 'in' : `${offset} hours off`} UTC, and the tower's clock shift is ${clockShift}.`;
  log.tell(
    'W54',
    { file, line },
    `${seen} Day and night are then misplaced. Give the tower's LOCATION its shift, about ${offset - zone}.`,
  );
  return true;
}

function checkBeginnings(
  [first, last]: readonly Observation[],
  step: number,
  { clockShift, longitude }: Station,
  file: string,
  log: Log,
): void {
  const isShifted = clockShift !== 0 && clockShift !== -Math.round(longitude / 15);
  if (!first || !last || isShifted) return;
  if (first.minute % 1440 !== 0 || (last.minute + step) % 1440 !== 0 || last.minute < first.minute + 1440) return;
  const seen = `The file starts at 00:00 and stops ${step} minutes short of midnight, so its times seem to name the start of each period.`;
  const cure = step === 60 ? `give the tower's LOCATION a clock shift of ${clockShift - 1}` : `add ${step} minutes to them`;
  log.tell(
    'W54',
    { file, line: first.line },
    `${seen} They are read as its end, which puts all values ${step} minutes early. If they do begin it, ${cure}.`,
  );
}

export function checkTowerClock(
  { observations, ends, times }: TowerReading,
  layout: TowerLayout,
  station: Station,
  file: string,
  log: Log,
): void {
  const step = 60 / layout.observationsPerHour;
  checkBeginnings(ends, step, station, file, log);
  if (!(times && checkOffsets(times.utcOffsets, station, file, log))) checkDaylightSaving(observations, step, file, log);
}
