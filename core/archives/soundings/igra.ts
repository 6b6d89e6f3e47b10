/** NOAA's Integrated Global Radiosonde Archive, version 2 (its "igra2-data-format.txt"). */

import { emptyLevel, SOUNDING_TOP, type Sounding } from '../../observations/sounding.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import { isPresent, MISSING, orElse } from '../../text/numbers.ts';
import type { ArchiveFormat, Entry } from '../reading/format.ts';
import { countImpossibleLevel, isPossibleLevel } from '../reading/impossible.ts';
import type { Survey } from '../reading/survey.ts';
import { alignIgra } from './parted-lines.ts';
import { firstOfEachTime, groundFinder } from './sounding-records.ts';

/** A file of derived parameters starts alike, but goes on with numbers alone. */
const HEADER = /^#[A-Z]{2}[A-Z\d-]{9}[\s,]+\d{4}([\s,]+\d\d?){3}[\s,](?![ \d-]{70})/;
const LEVEL_WIDTH = 51;
const NO_HOUR = 99;

/** -9999 was never there, and -8888 was removed by NOAA's checks. */
function field(line: Line, column: number, width: number): number {
  const value = line.integer(column, width);
  return value === -9999 || value === -8888 ? MISSING : value;
}

class IgraReader {
  readonly entries: Entry<Sounding>[] = [];
  readonly #survey: Survey;
  readonly #groundOf: ReturnType<typeof groundFinder>;
  /** The sounding whose levels are wanted now, and the line that heads it. */
  #open: Sounding | undefined;
  #headLine = 0;
  /** The lines that it has yet to give, even above the levels that are wanted. Missing outside the dates. */
  #levelsDue = MISSING;
  #ground = MISSING;
  readonly #leftOut = { timeless: 0, groundless: 0, heightless: 0 };

  constructor(survey: Survey) {
    this.#survey = survey;
    this.#groundOf = groundFinder(survey);
  }

  take(line: Line): void {
    // The levels of a sounding that is not wanted stay unread.
    if (this.#open || line.character(1) === '#') alignIgra(line);
    if (line.character(1) === '#') this.#start(line);
    else if (this.#headLine === 0) throw new BadRecord('a line that starts with # does not come before it');
    else {
      const open = this.#open;
      // After a damaged line the sounding keeps the levels below it.
      this.#open = undefined;
      if (this.#levelsDue-- === 0) throw new BadRecord('its sounding has more levels than its first line says');
      if (open && this.#readLevel(line, open)) this.#open = open;
    }
  }

  finish(): Entry<Sounding>[] {
    this.#close();
    const { timeless, groundless, heightless } = this.#leftOut;
    if (timeless > 0)
      this.#survey.log.note('W36', `Soundings with neither an hour nor a time of release are left out: ${timeless}`);
    if (groundless > 0) this.#survey.log.note('W36', `Soundings that do not start at the ground are left out: ${groundless}`);
    if (heightless > 0) this.#survey.log.note('W36', `Levels with a temperature but no height are left out: ${heightless}`);
    return this.entries.filter(({ value }) => value.levels.length > 0);
  }

  #close(): void {
    if (this.#open && this.#levelsDue > 0) {
      this.#survey.caution(
        'are soundings that are cut short, and are used as far as they go. Download the file again',
        this.#headLine,
      );
    }
    this.#open = undefined;
    this.#levelsDue = MISSING;
  }

  #start(line: Line): void {
    const survey = this.#survey;
    this.#close();
    this.#headLine = line.number;
    line.require(36);
    const utcDay = survey.day(line.integer(14, 4), line.integer(19, 2), line.integer(22, 2));
    const utcHour = line.integer(25, 2) === NO_HOUR ? line.integer(28, 2) : line.integer(25, 2);
    if (utcHour < 0 || (utcHour > 24 && utcHour !== NO_HOUR)) throw new BadRecord(`${utcHour} is not an hour`);
    const at = utcDay * 24 + (utcHour === NO_HOUR ? 12 : utcHour);
    const { day, hour } = survey.soundingStamp(at);
    const holding = survey.sees(line, line.text(5, 8).replace(/^0+/, ''), day);
    holding.isWban = line.character(4) === 'W';
    const wanted = survey.wants(day);
    if (line.length >= 71 && (wanted || holding.records === 1)) {
      const position = { latitude: line.decimal(56, 7, 4), longitude: line.decimal(64, 8, 4) };
      if (Math.abs(position.latitude) <= 90 && Math.abs(position.longitude) <= 180) holding.position = position;
    }
    if (wanted && utcHour === NO_HOUR) this.#leftOut.timeless++;
    if (!wanted || utcHour === NO_HOUR) return;
    this.#levelsDue = line.integer(33, 4);
    this.#ground = MISSING;
    this.#open = { day, hour, levels: [] };
    this.entries.push({ minute: at * 60, station: holding.id, value: this.#open });
  }

  /** Says whether more levels are wanted. */
  #readLevel(line: Line, { levels }: Sounding): boolean {
    line.require(LEVEL_WIDTH);
    const pressure = field(line, 10, 6) * 0.01;
    const temperature = field(line, 23, 5) * 0.1;
    let aboveSea = field(line, 17, 5);
    if (!isPresent(this.#ground)) {
      if (line.character(2) === '1') this.#ground = this.#groundOf(aboveSea, pressure);
      if (!isPresent(this.#ground)) this.#leftOut.groundless++;
      if (!isPresent(this.#ground)) return false;
      aboveSea = orElse(aboveSea, this.#ground);
    }
    const height = aboveSea - this.#ground;
    if (isPresent(pressure + temperature) && !isPresent(height)) this.#leftOut.heightless++;
    if (line.character(1) === '3' || !isPresent(pressure + height + temperature) || pressure === levels.at(-1)?.pressure)
      return true;
    const level = emptyLevel();
    level.pressure = pressure;
    level.height = height;
    level.temperature = temperature;
    level.dewPoint = temperature - field(line, 35, 5) * 0.1;
    level.windDirection = field(line, 41, 5);
    level.windSpeed = field(line, 47, 5) * 0.1;
    if (!isPossibleLevel(level, this.#ground)) {
      countImpossibleLevel(line.number, this.#survey);
      return levels.length > 0;
    }
    levels.push(level);
    return height <= SOUNDING_TOP;
  }
}

export const IGRA: ArchiveFormat<Sounding> = {
  clock: 'utc',
  acceptsOtherStations: true,
  recognises: (line) => HEADER.test(line),
  *read(survey) {
    const reader = new IgraReader(survey);
    yield* survey.eachLine(
      (line) => reader.take(line),
      (line) => (line.length > 72 ? line.withPadding().lastIndexOf('#') : 0),
    );
    return reader.finish();
  },
  assemble: (entries, survey) => firstOfEachTime(entries, survey).map(({ value }) => value),
};
