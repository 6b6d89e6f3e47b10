/** NCDC's Card Deck 144, and SCRAM, the 28-column extract of it that EPA published. */
import { carry, FROZEN, LIQUID, type SurfaceHour, UNLIMITED_CEILING } from '../../observations/surface-hour.ts';
import {
  celsiusFromFahrenheit,
  HECTOPASCALS_PER_INCH_OF_MERCURY,
  METRES_PER_SECOND_PER_ADMIRALTY_KNOT,
} from '../../observations/units.ts';
import type { Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { isPresent, MISSING, orElse } from '../../text/numbers.ts';
import type { ArchiveFormat, Entry } from '../reading/format.ts';
import { dropImpossible } from '../reading/impossible.ts';
import { hourOfDay, type Span, type Survey } from '../reading/survey.ts';
import { ceilingFromHundredsOfFeet, lastOfEachTime, newHour } from './local-hours.ts';

/** A card's lone eleven-punch: a minus sign, a full sky or no ceiling. */
function isX(character: string): boolean {
  return character === 'X' || character === '-';
}

/** A column's digit, plus ten where it is overpunched. */
function punch(character: string): number {
  const at = '0123456789[ABCDEFGHI]JKLMNOPQR'.indexOf(character);
  return at < 0 ? MISSING : at - (at >= 20 ? 10 : 0);
}

function cloud(character: string): number {
  if (isX(character)) return 10;
  return punch(character) < 10 ? punch(character) : MISSING;
}

function ceiling(line: Line): number {
  const text = line.text(14, 3).padEnd(3).replaceAll(' ', '0');
  if (isX(line.character(14))) return UNLIMITED_CEILING;
  return /^\d+$/.test(text) && text !== '888' && line.text(14, 3).trim() !== ''
    ? ceilingFromHundredsOfFeet(Number(text))
    : MISSING;
}

/** °C from three columns of °F, the first of which carries the sign or the hundreds. */
function temperature(line: Line, column: number): number {
  const [first, rest] = [line.character(column), line.decimal(column + 1, 2)];
  const hundreds = first === ' ' ? 0 : punch(first);
  return celsiusFromFahrenheit(isX(first) ? -rest : hundreds >= 10 ? -100 - rest : hundreds * 100 + rest);
}

function weather(line: Line): number {
  const has = (column: number, digits: string): boolean => digits.includes(line.character(column));
  const liquid = has(25, '123456789') || has(26, '456789');
  const frozen = has(27, '1234568') || has(28, '123789') || has(29, '12358');
  return (liquid ? LIQUID : 0) + (frozen ? FROZEN : 0);
}

function readCard(line: Line, hour: SurfaceHour, { rules: { precision } }: Survey): void {
  const seaLevel = line.decimal(32, 4);
  const tens = line.character(41) === ' ' ? 0 : punch(line.character(41));
  hour.ceiling = ceiling(line);
  hour.weatherCode = weather(line);
  hour.seaLevelPressure =
    Math.trunc(precision(precision(precision(seaLevel / 10) + (seaLevel < 800 ? 1000 : 0)) * 10) + 1e-6) / 10;
  hour.dewPoint = temperature(line, 36);
  hour.windDirection = line.decimal(39, 2) * 10;
  hour.windSpeed = (tens * 10 + line.decimal(42, 1)) * METRES_PER_SECOND_PER_ADMIRALTY_KNOT;
  hour.stationPressure = line.decimal(43, 4, 2) * HECTOPASCALS_PER_INCH_OF_MERCURY;
  hour.temperature = temperature(line, 47);
  carry(hour, { wetBulb: temperature(line, 50) });
  hour.humidity = line.decimal(53, 3);
  hour.totalCloud = cloud(line.character(56));
  hour.opaqueCloud = cloud(line.character(79));
}

function readScram(line: Line, hour: SurfaceHour, survey: Survey): void {
  const tenths = (column: number): number => (line.text(column, 2) === '10' ? 10 : cloud(line.character(column + 1)));
  const ceilingText = line.text(14, 3);
  const fromCeiling = ceilingText.trim() === '' ? MISSING : ceilingText !== '---' && ceilingText < '070' ? 7 : 0;
  hour.ceiling = ceiling(line);
  hour.windDirection = line.decimal(17, 2) * 10;
  hour.windSpeed = line.decimal(19, 3) * METRES_PER_SECOND_PER_ADMIRALTY_KNOT;
  hour.temperature = celsiusFromFahrenheit(line.decimal(22, 3));
  hour.weatherCode = 0;
  if (hour.asos) survey.caution('lose their cloud cover, which SCRAM cannot hold for an ASOS station. Use ISD', line.number);
  else {
    hour.totalCloud = tenths(25);
    hour.opaqueCloud = line.text(27, 2).trim() === '' ? orElse(hour.totalCloud, fromCeiling) : tenths(27);
    if (survey.rules.pairsCloudCovers && !isPresent(hour.totalCloud + hour.opaqueCloud))
      hour.totalCloud = hour.opaqueCloud = MISSING;
  }
}

interface Card {
  readonly width: number;
  /** The fields of more than one column. */
  readonly fields: readonly Span[];
  decode(line: Line, hour: SurfaceHour, survey: Survey): void;
}

// biome-ignore format: a table
const FULL_CARD: Card = {
  width: 79, decode: readCard,
  fields: [[14, 3], [32, 4], [36, 3], [39, 2], [41, 2], [43, 4], [47, 3], [50, 3], [53, 3]],
};
// biome-ignore format: a table
const SCRAM_CARD: Card = { width: 28, decode: readScram, fields: [[14, 3], [17, 2], [19, 3], [22, 3], [25, 2], [27, 2]] };
const STAMP_WIDTH = 13;

/** A second card shows itself by the station's number, with a date after it. */
function joint(line: Line, { width }: Card): number {
  if (line.length <= width + 1) return 0;
  const text = line.withPadding();
  const station = /^ *(\d{5})/.exec(text)?.[1];
  const at = station ? text.slice(STAMP_WIDTH).search(`${station}\\d\\d[ 01]\\d[ 0-3]\\d[ 0-2]\\d`) : -1;
  return at < 0 ? 0 : at + STAMP_WIDTH;
}

function* readCards(survey: Survey, card: Card): LineParser<Entry<SurfaceHour>[]> {
  const entries: Entry<SurfaceHour>[] = [];
  const take = (line: Line): void => {
    if (card === SCRAM_CARD && /^ +\d{13}/.test(line.text(1, 20))) while (line.character(1) === ' ') line.start++;
    line.require(STAMP_WIDTH);
    const day = survey.day(line.integer(6, 2), line.integer(8, 2), line.integer(10, 2));
    const hour = hourOfDay(line, 12);
    survey.checkEnd(line, card.fields, card.width);
    const { id } = survey.sees(line, String(line.integer(1, 5)), survey.dayOfHour(day, hour));
    if (!survey.wants(survey.dayOfHour(day, hour))) return;
    const entry = newHour(survey, id, day, hour);
    survey.forgiving(line, entry.minute, () => card.decode(line, entry.value, survey));
    dropImpossible(entry.value, line.number, survey);
    entries.push(entry);
  };
  yield* survey.eachLine(take, (line) => joint(line, card));
  return entries;
}

export const CD144: ArchiveFormat<SurfaceHour> = {
  clock: 'local',
  recognises: (line) => /^[ \d]{13}[-X\d ]{3}.{25,68}$/.test(line) && /^[ \d]\d{4}[ \d]\d[ 01]\d[ 0-3]\d[ 0-2]\d/.test(line),
  read: (survey) => readCards(survey, FULL_CARD),
  assemble: lastOfEachTime,
};

export const SCRAM: ArchiveFormat<SurfaceHour> = {
  clock: 'local',
  recognises: (line) => /^ *\d{4,5}[ \d]\d[ 01]\d[ 0-3]\d[ 0-2]\d[-\d ]{11,15}$/.test(line),
  read: (survey) => readCards(survey, SCRAM_CARD),
  assemble: lastOfEachTime,
};
