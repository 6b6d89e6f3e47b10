/** The hourly winds that EPA's AERMINUTE makes from an ASOS station's one-minute data. */
import { hourEnding } from '../../observations/calendar.ts';
import type { OneMinuteWind } from '../../observations/surface-hour.ts';
import { readCell, splitCells } from '../../text/free-format.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import { MISSING } from '../../text/numbers.ts';
import type { ArchiveFormat, Entry } from '../reading/format.ts';
import { lastOfEachTime } from './local-hours.ts';

/** Year, month, day, hour, speed and direction. */
const VALUES = 6;

function readValues(line: Line): number[] {
  const text = line.withPadding();
  // In AERMINUTE's own columns a direction has one decimal.
  if (/\.\d\d +\d+\.?$/.test(text) && (text.includes('  ') || !line.terminated))
    throw new BadRecord('it is cut short in its direction');
  const { cells, closed } = splitCells(text);
  if (closed && cells.length === VALUES - 1) cells.push('');
  while (cells.length > VALUES && cells.at(-1) === '') cells.pop();
  return cells.length === VALUES ? cells.map(readCell) : [];
}

export const AERMINUTE: ArchiveFormat<OneMinuteWind> = {
  clock: 'local',
  acceptsOtherStations: true,
  recognises: (line) => /WBAN: *\d/i.test(line),
  *read(survey) {
    const entries: Entry<OneMinuteWind>[] = [];
    let station: string | undefined;
    const take = (line: Line): void => {
      const text = line.toString().trim();
      const wban = text.includes(':') ? /WBAN: *(\d+)/i.exec(text)?.[1] : undefined;
      if (wban) {
        station = wban;
        return;
      }
      if (!station) throw new BadRecord("AERMINUTE's header, with the WBAN number, does not come before it");
      const cells = readValues(line);
      const [year = MISSING, month = MISSING, dayOfMonth = MISSING, hour = MISSING, speed = MISSING, direction = MISSING] = cells;
      if (!Number.isInteger(hour) || hour < 0 || hour > 24) {
        throw new BadRecord('it is not a date, an hour, a speed and a direction');
      }
      const at = survey.day(year, month, dayOfMonth) * 24 + hour;
      const stamp = hourEnding(at);
      survey.sees(line, station, stamp.day);
      if (!survey.wants(stamp.day)) return;
      if (speed < 0 || (speed > 150 && speed < 900) || direction < 0 || (direction > 360 && direction < 900)) {
        throw new BadRecord(`${speed} m/s from ${direction} degrees is no wind`);
      }
      const value = { ...stamp, speed: speed < 900 ? speed : MISSING, direction: direction < 900 ? direction : MISSING };
      entries.push({ minute: at * 60, station, value });
    };
    yield* survey.eachLine(take, (line) => (line.length > 40 ? line.withPadding().search(/(?<=\d {0,9})AERMINUTE/) : 0));
    return entries;
  },
  assemble: lastOfEachTime,
};
