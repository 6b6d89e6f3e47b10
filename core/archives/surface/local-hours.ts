/** What the airport formats that keep local time, and one record an hour, have in common. */
import { isAfterCommissioning } from '../../observations/asos.ts';
import { hourEnding, instant } from '../../observations/calendar.ts';
import { emptySurfaceHour, type SurfaceHour } from '../../observations/surface-hour.ts';
import { METRES_PER_FOOT } from '../../observations/units.ts';
import type { Entry } from '../reading/format.ts';
import type { Survey } from '../reading/survey.ts';

/** An empty hour. It keeps the archive's label, 0 or 24 for midnight, unless the clock is shifted or the rules say 24. */
export function newHour(survey: Survey, station: string, day: number, hour: number): Entry<SurfaceHour> {
  const label =
    survey.clockShift === 0 && !survey.rules.endsDaysAtHour24
      ? { day, hour }
      : hourEnding(instant({ day, hour }) - survey.clockShift);
  const value = emptySurfaceHour(label.day, label.hour);
  value.asos = !survey.rules.findsAsosLate && isAfterCommissioning(survey.asosStation(station), instant(label));
  return { minute: instant({ day, hour }) * 60, station, value };
}

/** Where two records differ for one time, the later in the file holds. */
export function lastOfEachTime<T>(entries: readonly Entry<T>[], survey: Survey): T[] {
  const kept = entries.filter(({ minute }, index) => entries[index + 1]?.minute !== minute);
  if (kept.length < entries.length) {
    const text = `Records that differ from a later one of the same time are left out: ${entries.length - kept.length}. Check how the file was joined.`;
    survey.log.tell('W42', { file: survey.request.file }, text);
  }
  return kept.map(({ value }) => value);
}

/** km from hundreds of feet, by way of whole metres. */
export function ceilingFromHundredsOfFeet(hundreds: number): number {
  return Math.trunc(hundreds * 100 * METRES_PER_FOOT) / 1000;
}
