/** The LOCATION statement: reading it, checking its clock, and writing it again. */
import { excerpt } from '../messages/message.ts';
import { clockDifference, type Station, usualClockShift } from '../observations/station.ts';
import { MISSING } from '../text/numbers.ts';
import { fixed } from '../text/writer.ts';
import type { Section } from './section.ts';
import type { Statement } from './statements.ts';
import { mistake, number, wholeNumber } from './values.ts';

/** The room that file headers have for an id or a coordinate. */
const HEADER_FIELD = 8;

function coordinate(statement: Statement, letters: 'NS' | 'EW', most: number): { degrees: number; text: string } {
  const candidates = statement.words.slice(1, 3).map((word) => word.toUpperCase().replace(/[°º]/, ''));
  const text = candidates.find((word) => letters.includes(word.slice(-1)) && /^\+?(\d+\.?\d*|\.\d+).$/.test(word));
  if (text === undefined) {
    throw mistake(
      statement,
      `LOCATION has ${excerpt(candidates.join(' '))}. Write degrees without a sign, with N or S and E or W: 41.534N 93.653W.`,
    );
  }
  const degrees = Number(text.slice(0, -1));
  if (degrees > most)
    throw mistake(statement, `On LOCATION, ${text} is past ${most} degrees. Check which letter goes with which number.`);
  const short = text.length > HEADER_FIELD ? String(degrees).slice(0, HEADER_FIELD - 1) + text.slice(-1) : text;
  return { degrees: /[SW]/.test(text) ? -degrees : degrees, text: short };
}

export function location(statement: Statement): Station {
  const { words, place } = statement;
  // As in EPA's program, a long name is cut. A long number would become another station's.
  const given = (words[0] ?? '').toUpperCase();
  const id = /^\d+$/.test(given) ? given : given.slice(0, HEADER_FIELD);
  if (!/^[!-~]{1,8}$/.test(id) || /[,"]/.test(id)) {
    throw mistake(
      statement,
      `On LOCATION, the id ${excerpt(id)} must be 1 to 8 letters or digits. Use the WBAN number if there is one.`,
    );
  }
  const latitude = coordinate(statement, 'NS', 90);
  const longitude = coordinate(statement, 'EW', 180);
  return {
    id,
    latitude: latitude.degrees,
    longitude: longitude.degrees,
    latitudeText: latitude.text,
    longitudeText: longitude.text,
    clockShift: words.length > 3 ? wholeNumber(statement, 3, 'the clock shift', -12, 12) : 0,
    elevation: words.length > 4 ? number(statement, 4, 'the elevation in m', -500, 9000) : MISSING,
    place,
  };
}

/** A station as EPA's program reads it. */
export function formatLocation({ id, latitudeText, longitudeText, clockShift, elevation }: Station): string {
  const height = Number.isNaN(elevation) ? '' : `  ${String(elevation).slice(0, HEADER_FIELD)}`;
  return `${id}  ${latitudeText}  ${longitudeText}  ${clockShift}${height}`;
}

function fitsLongitude({ clockShift, longitude }: Station): boolean {
  return clockDifference(clockShift, usualClockShift(longitude)) <= 1;
}

/** Speaks up where a clock shift fits neither the longitude nor the clock that the data keep. A tower may keep either. */
export function checkClock({ log }: Section, station: Station, data: string, clock: 'utc' | 'local' | 'either'): void {
  const { clockShift, longitude, longitudeText, place } = station;
  const usual = usualClockShift(longitude);
  const seen = `LOCATION shifts the clock by ${clockShift} hours, but`;
  const zone = `${longitudeText} is usually ${Math.abs(usual)} hours ${usual < 0 ? 'ahead' : 'behind'}`;
  if (clock !== 'utc' && Math.abs(clockShift) <= 1) return;
  if (clock === 'local') log.tell('E06', place, `${seen} ${data} is in local time already. Write 0.`);
  else if (clockShift * usual < 0 && Math.abs(clockShift) > 1 && clockDifference(clockShift, usual) > 3) {
    log.tell('E06', place, `${seen} the shift is positive west of Greenwich and negative east of it. Write ${-clockShift}.`);
  } else if (!fitsLongitude(station)) {
    const kept = clock === 'utc' ? `${data} is in UTC and ${zone}` : `${zone} UTC`;
    log.tell(
      'W06',
      place,
      `${seen} ${kept}. The weather will not fit the sun. Write ${usual}, unless the time zone really differs.`,
    );
  }
}

/** As the two-stage versions write them. */
export function roundedCoordinates({ latitude, longitude }: Station): [latitude: string, longitude: string] {
  return [
    fixed(Math.abs(latitude), 5, 3) + (latitude < 0 ? 'S' : 'N'),
    fixed(Math.abs(longitude), 5, 3) + (longitude < 0 ? 'W' : 'E'),
  ];
}
