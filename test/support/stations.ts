import { dayNumber } from '../../core/observations/calendar.ts';
import { text } from '../../examples/sample/job.ts';
import { sampleStation, WRITERS } from '../../examples/sample/stations.ts';

export const STATION = 'stations/k/station.json';

/** The first and last three days of a UTC year: enough for it to count as whole, and quick to run. */
export function endsOf(format: keyof typeof WRITERS, year: number) {
  const days = [dayNumber(year, 1, 2), dayNumber(year, 12, 30)];
  return text(days.flatMap((day) => [...WRITERS[format](1, { first: day, last: day })]));
}

/** A station whose archives complete the years from 2020 to `lastYear`, and reach into the next. */
export function thinStation(changes = {}, lastYear = 2020) {
  const files = { [STATION]: sampleStation('archives/a/', 'archives/b/', changes) };
  for (let year = 2020; year <= lastYear + 1; year++) {
    files[`archives/a/${year}`] = endsOf('isd', year);
    files[`archives/b/${year}`] = endsOf('fsl', year);
  }
  return files;
}
