/** Reads a tower's own file, and holds what it finds against the deck. */

import { describeContent } from '../archives/formats.ts';
import type { Log } from '../messages/log.ts';
import { inputError } from '../messages/message.ts';
import { describePeriod, includesDay, middleYear, type Period } from '../observations/calendar.ts';
import { spanOf } from '../observations/coverage.ts';
import { inTimeOrder, outOfOrder } from '../observations/time-order.ts';
import { parseLines, type TextFile } from '../text/lines.ts';
import type { TowerLayout } from './layout.ts';
import { type Observation, ObservationReader } from './observation-reader.ts';
import { type Form, FormCensus, tellDoubts } from './read-form.ts';
import { checkValues } from './suspect-values.ts';

function checkReading({ damaged, titles }: ObservationReader, count: number, file: string, log: Log): void {
  const place = { file, line: damaged.firstLine };
  if (count === 0 || damaged.count > count) {
    const content = describeContent([...titles]);
    const cause = content
      ? `it looks like ${content}`
      : damaged.firstDetail || (titles.size > 0 ? 'no line starts with a date in separate numbers' : 'it is empty');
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

/** The observations whose `dayOf` is within the dates, in order of time, and the days of the whole file. */
export async function readTower(
  file: TextFile,
  layout: TowerLayout,
  dates: Period | undefined,
  dayOf: (observation: Observation) => number,
  log: Log,
): Promise<{ name: string; observations: Observation[]; days: Set<number> }> {
  const read: { minute: number; value: number[]; observation: Observation; form: Form }[] = [];
  const forms = new FormCensus();
  const days = new Set<number>();
  let count = 0;
  const reader = new ObservationReader(layout, middleYear(dates), (observation, form) => {
    count++;
    forms.add(form);
    days.add(dayOf(observation));
    if (!dates || includesDay(dates, dayOf(observation)))
      read.push({ minute: observation.minute, value: observation.values, observation, form });
  });
  await parseLines(file, reader.read(), { blankLines: true });
  const found = read.filter(({ observation, form }) => {
    const oddity = forms.oddity(form);
    if (oddity) reader.damaged.add(observation.line, oddity);
    return !oddity;
  });
  checkReading(reader, count, file.name, log);
  tellDoubts(
    found.map(({ form }) => form),
    file.name,
    log,
  );
  if (dates && found.length === 0) {
    const covered = describePeriod(spanOf(days));
    throw inputError(
      'E52',
      { file: file.name },
      `The file covers ${covered}, and has nothing within XDATES, ${describePeriod(dates)}. Change one of them.`,
    );
  }
  const { records, repeats, sorted } = inTimeOrder(found);
  if (sorted) for (const { observation } of outOfOrder(found)) observation.departure = 'records-out-of-order';
  if (sorted) log.note('I54', 'The observations are not in order of time, and are sorted');
  if (repeats > 0) log.note('I54', `Observations that repeat another exactly are left out: ${repeats}`);
  const observations = records.map(({ observation }) => observation);
  checkValues(observations, layout.columns, file.name, log);
  return { name: file.name, observations, days };
}
