/** AERMINUTE's COMPFILE: each of the station's ISD reports beside the wind of its minute. */
import type { Log } from '../messages/log.ts';
import { Tally } from '../messages/tally.ts';
import { dayNumber, hourEnding, packedDate } from '../observations/calendar.ts';
import type { Line } from '../text/line.ts';
import { type LineParser, parseLines, type TextFile } from '../text/lines.ts';
import { isPresent, MISSING, orElse, unless } from '../text/numbers.ts';
import { TextWriter } from '../text/writer.ts';
import { isCalm, isIceFree, speedOf } from './hour.ts';
import type { MinuteReader } from './reading.ts';
import { degreesOf, MINUTES_PER_DAY, minuteOfDay } from './record.ts';

const HEADING =
  'date(yyyymmdd),hour,minute,calm flag,1-min dir,1-min dir10,1-min speed,1-min speed_1,obs. dir,obs. speed,dirdiff,speeddiff,wind flag,qc flag';
const NO_VALUE = -999;

interface Report {
  readonly wban: number;
  /** Since 1970, in UTC. */
  readonly minute: number;
  /** As ISD codes them: 999 and 9999 are missing. */
  readonly degrees: number;
  readonly tenthsOfSpeed: number;
  /** The kind of wind, and the quality of its speed. */
  readonly codes: string;
}

/** The wind comes sooner in ISD's shortened layout, which has no latitude. */
function readReport(line: Line): Report | undefined {
  const column = /[+-]/.test(line.character(29)) ? 61 : 34;
  const minute = dayNumber(line.digits(16, 4), line.digits(20, 2), line.digits(22, 2)) * MINUTES_PER_DAY + minuteOfDay(line, 24);
  const [degrees, tenthsOfSpeed] = [line.digits(column, 3), line.digits(column + 5, 4)];
  const codes = `${line.character(column + 4)},${line.character(column + 9)}`;
  const isSound = isPresent(minute + degrees + tenthsOfSpeed) && /^\w,\w$/.test(codes);
  return isSound ? { wban: line.digits(11, 5), minute, degrees, tenthsOfSpeed, codes } : undefined;
}

export class ReportComparison {
  readonly out = new TextWriter().line(HEADING);
  readonly #reader: MinuteReader;
  readonly #iceFreeDay: number | undefined;

  constructor(reader: MinuteReader, iceFreeDay: number | undefined) {
    this.#reader = reader;
    this.#iceFreeDay = iceFreeDay;
  }

  add(file: TextFile, log: Log): Promise<void> {
    return parseLines(file, this.#reports(file.name, log));
  }

  *#reports(file: string, log: Log): LineParser<void> {
    const [damaged, foreign] = [new Tally(), new Tally()];
    let sound = 0;
    for (let line = yield; line; line = yield) {
      const report = readReport(line);
      if (report) sound++;
      if (!report) damaged.add(line.number);
      else if (report.wban !== this.#reader.station?.wban) foreign.add(line.number);
      else this.#write(report);
    }
    const warn = ({ count, firstLine = 1 }: Tally, text: string): void => {
      if (count > 0) log.tell('W42', { file, line: firstLine }, `${text} COMPFILE leaves out such lines: ${count}.`);
    };
    if (sound === 0) log.tell('E42', { file }, 'The file cannot be read as ISD. List only ISD files under SURFDATA.');
    else warn(damaged, 'This line cannot be read as an ISD report.');
    warn(foreign, 'This report is from another station than the minutes.');
  }

  #write({ minute: utc, degrees, tenthsOfSpeed, codes }: Report): void {
    const { winds, hoursBehindUtc } = this.#reader;
    const minute = utc - hoursBehindUtc * 60;
    const index = winds.indexOf(minute);
    if (index < 0) return;
    const { day, hour } = hourEnding(Math.ceil(minute / 60));
    const iceFree = isIceFree(day, this.#iceFreeDay);
    const wind = winds.at(index);
    const direction = wind === 0 ? MISSING : degreesOf(wind);
    const speed = wind === 0 ? MISSING : speedOf(wind, iceFree);
    const tens = direction < 5 ? 360 : Math.round(direction / 10) * 10;
    const tenths = Math.round(Math.fround(speed * 10));
    const turn = Math.abs(unless(999, degrees) - tens);
    const speedDifference = Math.abs(unless(0, unless(9999, tenthsOfSpeed)) - tenths) / 10;
    const values = [
      direction,
      tens,
      speed,
      tenths / 10,
      degrees,
      tenthsOfSpeed / 10,
      Math.min(turn, 360 - turn),
      speedDifference,
    ];
    const { out } = this;
    out.integer(packedDate(day), 12).character(',').integer(hour, 2).character(',');
    out.integer(minute % 60, 2).text(wind !== 0 && isCalm(wind, iceFree) ? ',1' : ',0');
    for (const value of values) out.character(',').fixed(orElse(value, NO_VALUE), 8, 1);
    out.line(`,${codes}`);
  }
}
