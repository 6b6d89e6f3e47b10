/** AERMINUTE's whole job: from the files that a control file lists to the files that it names. */
import type { FileName } from '../deck/values.ts';
import type { Log } from '../messages/log.ts';
import { inputError } from '../messages/message.ts';
import { describePeriod, isoDate } from '../observations/calendar.ts';
import type { Chunk } from '../text/chunks.ts';
import type { TextFile } from '../text/lines.ts';
import { linesToBytes, TextWriter } from '../text/writer.ts';
import { HourAccount, type MinutesSummary, warnOfLosses } from './account.ts';
import type { MinutesControl } from './control.ts';
import { FIVE_MINUTE } from './five-minute.ts';
import { writeBothKinds, writeSubstitutes } from './five-minute-files.ts';
import { Hour } from './hour.ts';
import { type Heading, hourFileHeading, startSummary, writeHour } from './hour-files.ts';
import { MinuteWinds } from './minute-winds.ts';
import { ONE_MINUTE } from './one-minute.ts';
import { MinuteReader } from './reading.ts';
import { CAUSES, isGarbled, wbanText } from './record.ts';
import { ReportComparison } from './report-comparison.ts';
import { describeRun } from './run-log.ts';

export interface MinuteFiles {
  read<T>(file: FileName, use: (file: TextFile) => Promise<T>): Promise<T>;
  write(name: string, chunks: readonly Chunk[]): Promise<unknown>;
}

async function readMinutes(control: MinutesControl, files: MinuteFiles, log: Log): Promise<MinuteReader> {
  const reader = new MinuteReader(new MinuteWinds(control.period));
  for (const name of control.oneMinuteFiles) await files.read(name, (file) => reader.read(file, ONE_MINUTE, log));
  for (const name of control.fiveMinuteFiles) await files.read(name, (file) => reader.read(file, FIVE_MINUTE, log));
  if (log.failed) throw log.errors();
  return reader;
}

function headingOf({ period, iceFreeDay, fiveMinuteFiles }: MinutesControl, { station }: MinuteReader): Heading {
  if (!station) {
    const cure = 'Change STARTEND, or list the files of those months. Inspect tells what a file holds.';
    throw inputError('E43', period.place, `The minute files have no wind from ${describePeriod(period)}. ${cure}`);
  }
  return { wban: wbanText(station.wban), callSign: station.callSign, iceFreeDay, usesFiveMinutes: fiveMinuteFiles.length > 0 };
}

async function writeHours(
  { outputs }: MinutesControl,
  winds: MinuteWinds,
  heading: Heading,
  files: MinuteFiles,
): Promise<HourAccount> {
  const account = new HourAccount();
  const hours = new TextWriter().line(hourFileHeading(heading));
  const summary = new TextWriter();
  const summarise = outputs.summary && startSummary(summary, heading.usesFiveMinutes);
  for (let index = 0; index < winds.hours; index++) {
    const hour = new Hour(winds, index, heading.iceFreeDay);
    writeHour(hours, hour);
    summarise?.(hour);
    account.add(hour, winds.losses(index));
  }
  await files.write(outputs.hours.name, hours.finish());
  if (outputs.summary) await files.write(outputs.summary.name, summary.finish());
  return account;
}

async function writeComparisons(control: MinutesControl, reader: MinuteReader, files: MinuteFiles, log: Log): Promise<void> {
  const { outputs, iceFreeDay } = control;
  if (outputs.substitutes) await files.write(outputs.substitutes.name, writeSubstitutes(reader.winds, iceFreeDay));
  if (outputs.bothKinds) await files.write(outputs.bothKinds.name, writeBothKinds(reader.winds, iceFreeDay));
  if (!outputs.reports) return;
  const comparison = new ReportComparison(reader, iceFreeDay);
  for (const name of control.reportFiles) await files.read(name, (file) => comparison.add(file, log));
  if (log.failed) throw log.errors();
  await files.write(outputs.reports.name, comparison.out.finish());
}

/** Warnings go to the log. Bad input throws an InputError. */
export async function makeHourlyWinds(control: MinutesControl, files: MinuteFiles, log: Log): Promise<MinutesSummary> {
  const { outputs, period, iceFreeDay } = control;
  const reader = await readMinutes(control, files, log);
  const heading = headingOf(control, reader);
  const account = await writeHours(control, reader.winds, heading, files);
  await writeComparisons(control, reader, files, log);
  const summary: MinutesSummary = {
    wban: heading.wban,
    callSign: heading.callSign,
    iceFreeDate: iceFreeDay === undefined ? null : isoDate(iceFreeDay),
    files: reader.files,
    rejected: [...reader.rejected]
      .map(([cause, records]) => ({ cause: CAUSES[cause], garbled: isGarbled(cause), records }))
      .sort((one, other) => other.records - one.records),
    ...account.totals(),
  };
  warnOfLosses(summary, period.place, outputs.rejected.name, log);
  await files.write(outputs.rejected.name, reader.rejectedList.finish());
  await files.write(outputs.log.name, linesToBytes(describeRun(summary)));
  return summary;
}
