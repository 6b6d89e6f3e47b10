/** NOAA's FSL soundings, in the original layout (whole hPa) and the new one (tenths). */

import { emptyLevel, SOUNDING_TOP, type Sounding } from '../../observations/sounding.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import { isPresent, MISSING, orElse } from '../../text/numbers.ts';
import type { ArchiveFormat, Entry } from '../reading/format.ts';
import { countImpossibleLevel, isPossibleLevel } from '../reading/impossible.ts';
import { addOtherId, hourOfDay, type Survey } from '../reading/survey.ts';
import { alignFsl } from './parted-lines.ts';
import { firstOfEachTime, groundFinder } from './sounding-records.ts';

const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
/** The kinds of line, by the number in their first field. */
const [TIME, STATION, COUNT, UNITS, WIND_ONLY, SURFACE] = [254, 1, 2, 3, 6, 9];

function present(value: number): number {
  return value === 99999 || value === 32767 ? MISSING : value;
}

function field(line: Line, index: number): number {
  return present(line.integer(index * 7 + 1, 7));
}

/** Follows a file line by line. A sounding that is damaged or cut short below the top is left out, and reading starts again with the next. */
class FslReader {
  readonly entries: Entry<Sounding>[] = [];
  readonly #survey: Survey;
  readonly #groundOf: ReturnType<typeof groundFinder>;
  #utcHour = MISSING;
  /** The sounding whose levels are wanted now. */
  #open: Sounding | undefined;
  #metresPerSecond = MISSING;
  #hectopascals = 0.1;
  #ground = MISSING;
  /** Lines that the open sounding has yet to give, by its own count. */
  #linesDue = MISSING;
  #lastLine = 0;

  constructor(survey: Survey) {
    this.#survey = survey;
    this.#groundOf = groundFinder(survey);
  }

  take(line: Line): void {
    try {
      this.#readLine(line);
      this.#lastLine = line.number;
    } catch (error) {
      if (this.#open && this.#linesDue !== 0) this.entries.pop();
      this.#open = undefined;
      throw error;
    }
  }

  /** Ends the open sounding, at the start of the next or at the end of the file. */
  close(): void {
    if (this.#open && (this.#linesDue > 0 || (this.#linesDue !== 0 && !isPresent(this.#ground)))) {
      this.entries.pop();
      this.#survey.damaged.add(this.#lastLine, 'its sounding is cut short here, and is left out');
    }
    this.#open = undefined;
  }

  #readLine(line: Line): void {
    alignFsl(line);
    const kind = line.integer(1, 7);
    if (kind === TIME || kind === STATION) this.close();
    const open = this.#open;
    if (kind === TIME) {
      this.#utcHour = MISSING;
      line.require(38);
      const month = MONTHS.indexOf(line.text(22, 10).trim().toUpperCase()) + 1;
      this.#utcHour = this.#survey.day(line.integer(32, 7), month, line.integer(15, 7)) * 24 + hourOfDay(line, 8, 7);
    } else if (kind === STATION) this.#start(line);
    else if (kind < COUNT || kind > SURFACE) throw new BadRecord(`FSL has no line of type ${kind}`);
    else if (open && kind === COUNT) {
      line.require(35);
      this.#linesDue = present(line.integer(29, 7)) - 3;
    } else if (open) {
      if (kind === SURFACE && this.#linesDue === 0) throw new BadRecord('the lines that head its sounding do not come before it');
      if (kind === UNITS) this.#readUnits(line);
      else if (!this.#readLevel(line, kind, open)) this.#open = undefined;
      this.#linesDue--;
    }
  }

  #start(line: Line): void {
    const utcHour = this.#utcHour;
    this.#utcHour = MISSING;
    if (!isPresent(utcHour)) throw new BadRecord('a line of type 254 does not come before it');
    line.require(21);
    const { day, hour } = this.#survey.soundingStamp(utcHour);
    const wban = line.text(8, 7).trim();
    const isWban = !['', '99999', '32767'].includes(wban);
    const holding = this.#survey.sees(line, isWban ? wban : line.text(15, 7).trim(), day);
    const [, latitude, south, longitude, east] = /^ *([\d.]+)([NS ]) *([\d.]+)([EW]?)/.exec(line.text(22, 15)) ?? [];
    holding.isWban = isWban;
    if (isWban) addOtherId(holding, line.text(15, 7).trim());
    if (Number(latitude) <= 90 && Number(longitude) <= 180 && (this.#survey.wants(day) || holding.records === 1)) {
      holding.position = {
        latitude: Number(latitude) * (south === 'S' ? -1 : 1),
        longitude: Number(longitude) * (east === 'E' ? 1 : -1),
      };
    }
    if (!this.#survey.wants(day)) return;
    this.#open = { day, hour, levels: [] };
    this.#ground = this.#metresPerSecond = this.#linesDue = MISSING;
    this.entries.push({ minute: utcHour * 60, station: holding.id, value: this.#open });
  }

  #readUnits(line: Line): void {
    const units = line.text(48, 2).toLowerCase();
    if (units !== 'kt' && units !== 'ms') throw new BadRecord('columns 48-49 must give the units of speed, kt or ms');
    this.#metresPerSecond = units === 'kt' ? this.#survey.rules.soundingKnot : 0.1;
  }

  /** Says whether more levels are wanted. */
  #readLevel(line: Line, kind: number, { day, hour, levels }: Sounding): boolean {
    line.require(49);

    if (!isPresent(this.#ground)) {
      if (kind !== SURFACE) {
        this.#survey.log.note('W36', `The sounding of hour ${hour} is left out, because it does not start at the ground`, day);
        this.entries.pop();
        return false;
      }
      this.#hectopascals = line.integer(8, 7) === 32767 || field(line, 1) <= 1100 ? 1 : 0.1;
      this.#ground = this.#survey.rules.findsSoundingGround
        ? this.#groundOf(field(line, 2), field(line, 1) * this.#hectopascals)
        : orElse(field(line, 2), 0);
    }
    const aboveSea =
      kind === SURFACE && this.#survey.rules.findsSoundingGround ? orElse(field(line, 2), this.#ground) : field(line, 2);
    const pressure = field(line, 1) * this.#hectopascals;
    const height = aboveSea - this.#ground;
    const temperature = field(line, 3) / 10;
    if (
      kind === WIND_ONLY ||
      !isPresent(pressure + height + temperature) ||
      (levels.length > 0 && pressure === levels[levels.length - 1]?.pressure)
    )
      return true;
    const level = emptyLevel();
    level.pressure = pressure;
    level.height = height;
    level.temperature = temperature;
    level.dewPoint = field(line, 4) / 10;
    level.windDirection = field(line, 5);
    level.windSpeed = field(line, 6) * this.#metresPerSecond;
    if (!isPossibleLevel(level, this.#ground)) {
      if (kind === SURFACE) throw new BadRecord('its level at the ground is impossible, so the sounding is left out');
      countImpossibleLevel(line.number, this.#survey);
      return true;
    }
    levels.push(level);
    return height <= SOUNDING_TOP;
  }
}

export const FSL: ArchiveFormat<Sounding> = {
  clock: 'utc',
  acceptsOtherStations: true,
  recognises: (line) => /^\s*254[\s,]+\d+[\s,]+\d+[\s,]+[A-Za-z]{3}[\s,]+\d+/.test(line),
  *read(survey) {
    const reader = new FslReader(survey);
    yield* survey.eachLine(
      (line) => reader.take(line),
      (line) => (line.length > 38 && line.length !== 49 ? line.withPadding().search(/ {4}254 +\d+ +\d+ +[A-Za-z]{3} /) : 0),
    );
    reader.close();
    return reader.entries;
  },
  assemble: (entries, survey) =>
    (survey.rules.dropsRepeatedSoundings ? firstOfEachTime(entries, survey) : entries).map(({ value }) => value),
};
