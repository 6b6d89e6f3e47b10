/** Reads a station's minute files into one period's winds, and keeps account of the records that give none. */
import type { Log } from '../messages/log.ts';
import { formatPlace, inputError, type Place, plural, printable } from '../messages/message.ts';
import type { Line } from '../text/line.ts';
import { type LineParser, parseLines, type TextFile } from '../text/lines.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import { TextWriter } from '../text/writer.ts';
import type { MinuteWinds } from './minute-winds.ts';
import { CAUSES, type Cause, callSignOf, hoursBehindUtc, RecordClock, type RecordKind, wbanOf, wbanText } from './record.ts';
import { recogniseMinutes } from './survey.ts';

/** Rejected records past these are counted, but not listed. */
export const MOST_LISTED = 100_000;
const LISTED_COLUMNS = 160;
const FIRST_LINES = 20;

export interface FileCounts {
  readonly name: string;
  readonly kind: RecordKind['name'];
  accepted: number;
  rejected: number;
  outsidePeriod: number;
}

export class MinuteReader {
  readonly winds: MinuteWinds;
  readonly files: FileCounts[] = [];
  readonly rejected = new Map<Cause, number>();
  readonly rejectedList = new TextWriter().line('Records that give no wind, by file and line:');
  /** Of the first accepted record. */
  station: { readonly wban: number; readonly callSign: string; readonly place: Place } | undefined;
  hoursBehindUtc = MISSING;
  #listed = 0;

  constructor(winds: MinuteWinds) {
    this.winds = winds;
  }

  async read(file: TextFile, kind: RecordKind, log: Log): Promise<void> {
    const counts = { name: file.name, kind: kind.name, accepted: 0, rejected: 0, outsidePeriod: 0 };
    const firstLines = await parseLines(file, this.#records(kind, counts));
    this.files.push(counts);
    if (counts.accepted === 0) explainFruitless(counts, kind, firstLines, log);
  }

  *#records(kind: RecordKind, counts: FileCounts): LineParser<string[]> {
    const clock = new RecordClock();
    const firstLines: string[] = [];
    for (let line = yield; line; line = yield) {
      if (firstLines.length < FIRST_LINES) firstLines.push(line.toString());
      this.#take(line, clock.minuteOf(line), kind, counts);
    }
    return firstLines;
  }

  #take(line: Line, minute: number, kind: RecordKind, counts: FileCounts): void {
    const index = this.winds.indexOf(minute);
    if (index < 0 && isPresent(minute)) {
      counts.outsidePeriod++;
      return;
    }
    const wban = wbanOf(line);
    const wind = index >= 0 && wban >= 0 ? kind.wind(line, minute) : 'start';
    if (typeof wind === 'string') {
      this.#reject(line, index, wind, counts);
      return;
    }
    if (wban !== this.station?.wban) this.#meetStation(line, { file: counts.name, line: line.number });
    if (!isPresent(this.hoursBehindUtc)) this.hoursBehindUtc = hoursBehindUtc(line, kind);
    this.winds.put(kind, index, wind);
    counts.accepted++;
  }

  #meetStation(line: Line, place: Place): void {
    if (this.station) {
      const first = `${formatPlace(this.station.place)} is from ${wbanText(this.station.wban)}`;
      const cure = "List only one station's files. If this one record is damaged, remove it.";
      throw inputError('E40', place, `This record is from station ${line.text(1, 5)}, but ${first}. ${cure}`);
    }
    this.station = { wban: wbanOf(line), callSign: callSignOf(line), place };
  }

  #reject(line: Line, index: number, cause: Cause, counts: FileCounts): void {
    counts.rejected++;
    this.rejected.set(cause, (this.rejected.get(cause) ?? 0) + 1);
    if (index >= 0) this.winds.lose(index, cause);
    if (this.#listed++ < MOST_LISTED)
      this.rejectedList.line(printable(`${counts.name}:${line.number}: ${CAUSES[cause]}: ${line.text(1, LISTED_COLUMNS)}`));
  }
}

/** A file that lies outside the period is usual, and needs no word. */
function explainFruitless(counts: FileCounts, kind: RecordKind, firstLines: readonly string[], log: Log): void {
  const place = { file: counts.name };
  const found = recogniseMinutes(firstLines);
  if (firstLines.length === 0) log.tell('W42', place, 'The file is empty. Download it again, or take it off the list.');
  else if (found && found !== kind)
    log.tell('E42', place, `The file holds ${found.name} records. List it under ${found.keyword}, not ${kind.keyword}.`);
  else if (!found && counts.outsidePeriod === 0)
    log.tell('E42', place, `The file cannot be read as ${kind.name} ASOS records. Run inspect on it, or download it again.`);
  else if (counts.rejected > counts.outsidePeriod) {
    const cure = 'One-minute winds are in the files of page 1 (DSI-6405), not page 2.';
    log.tell('W42', place, `No wind is found in the file's ${plural(counts.rejected, 'record')}. ${cure}`);
  }
}
