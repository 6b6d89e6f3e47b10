/** Reads a tower's own file, and holds what it finds against the deck. */

import { describeContent } from '../archives/formats.ts';
import type { Log } from '../messages/log.ts';
import { inputError } from '../messages/message.ts';
import { describePeriod, includesDay, middleYear, type Period } from '../observations/calendar.ts';
import { spanOf } from '../observations/coverage.ts';
import { inTimeOrder, outOfOrder } from '../observations/time-order.ts';
import { parseLines } from '../text/lines.ts';
import type { TowerLayout } from './layout.ts';
import { type Observation, ObservationReader } from './observation-reader.ts';
import type { OpenTable } from './open-table.ts';
import { FormCensus, tellDoubts } from './read-form.ts';
import type { TimeCells } from './time-cells.ts';
import { timeCellsOf } from './time-cells.ts';

function checkReading({ damaged, titles }: ObservationReader, count: number, file: string, log: Log): void {
  const place = { file, line: damaged.firstLine };
  if (count === 0 || damaged.count > count) {
    const content = describeContent([...titles]);
    const cause = content
      ? `it looks like ${content}`
      : damaged.firstDetail || (titles.size > 0 ? 'no line starts with a date' : 'it is empty');
    throw inputError('E52', place, `The tower's file cannot be read: ${cause}. Check that READ and FORMAT describe it.`);
  }
  if (titles.size > 0) log.note('I52', `Title lines are passed over: ${titles.size}`);
  if (damaged.count > 0) {
    const total = `Damaged observations are left out: ${damaged.count}, of which this is the first.`;
    log.tell(
      'W52',
      place,
      `This observation cannot be read: ${damaged.firstDetail}. ${total} Mend them, or check READ and FORMAT.`,
    );
  }
}

export interface TowerReading {
  readonly observations: Observation[];
  readonly days: Set<number>;
  /** The file's earliest and latest observations, whatever the dates take of them. */
  readonly ends: readonly Observation[];
  readonly times: TimeCells | undefined;
}

/** The observations whose `dayOf` is within the dates, in order of time, and what the whole file shows. */
export async function readTower(
  file: OpenTable,
  layout: TowerLayout,
  dates: Period | undefined,
  dayOf: (observation: Observation) => number,
  log: Log,
): Promise<TowerReading> {
  const read: Observation[] = [];
  const forms = new FormCensus();
  const days = new Set<number>();
  let count = 0;
  let earliest: Observation | undefined;
  let latest: Observation | undefined;
  const times = timeCellsOf(file.firstLines, layout);
  const take = (observation: Observation): void => {
    count++;
    if (!earliest || observation.minute < earliest.minute) earliest = observation;
    if (!latest || observation.minute > latest.minute) latest = observation;
    forms.add(observation.form);
    const day = dayOf(observation);
    days.add(day);
    if (!dates || includesDay(dates, day)) read.push(observation);
  };
  const reader = new ObservationReader(layout, middleYear(dates), take, times);
  await parseLines(file, reader.read(), { blankLines: true });
  times?.checkOrder(file.name);
  const found = read.filter(({ line, form }) => {
    const oddity = forms.oddity(form);
    if (oddity) reader.damaged.add(line, oddity);
    return !oddity;
  });
  checkReading(reader, count, file.name, log);
  tellDoubts(found, file.name, log);
  if (dates && found.length === 0) {
    const covered = describePeriod(spanOf(days));
    throw inputError(
      'E52',
      { file: file.name },
      `The file covers ${covered}, and has nothing within XDATES, ${describePeriod(dates)}. Change one of them.`,
    );
  }
  const { records, repeats, sorted } = inTimeOrder(found, ({ values }) => values);
  if (sorted) for (const observation of outOfOrder(found)) observation.departure = 'records-out-of-order';
  if (sorted) log.note('I54', 'The observations are not in order of time, and are sorted');
  if (repeats > 0) log.note('I54', `Observations that repeat another exactly are left out: ${repeats}`);
  return {
    observations: records,
    days,
    ends: earliest && latest ? [earliest, latest] : [],
    times,
  };
}
