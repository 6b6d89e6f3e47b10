/** Fills the hours that a year's ISD records lack with GHCNh's reports, written as ISD. */
import { RECORDED_DAYS, Survey } from '../../archives/reading/survey.ts';
import { readGhcnh } from '../../archives/surface/ghcnh.ts';
import { isdRecord } from '../../archives/surface/isd-writer.ts';
import type { Log } from '../../messages/log.ts';
import { dayNumber } from '../../observations/calendar.ts';
import { streamOf } from '../../text/bytes.ts';
import { parseLines } from '../../text/lines.ts';

/** A summary of a day or a month, which is no report of its hour. */
const SUMMARY = /^.{41}SO[DM]/;

export const bytesOf = (lines: readonly string[]): Uint8Array[] => [Buffer.from(`${lines.join('\n')}\n`, 'latin1')];

/** The hour that a record ends in, counted from 1970. */
function hourOf(record: string): number {
  const at = (start: number, width = 2): number => Number(record.slice(start, start + width));
  return dayNumber(at(15, 4), at(19), at(21)) * 24 + at(23) + (at(25) > 0 ? 1 : 0);
}

function inTimeOrder(records: readonly string[]): string[] {
  return records
    .map((record) => ({ record, time: record.slice(15, 27) }))
    .sort((one, other) => Number(one.time > other.time) - Number(one.time < other.time))
    .map(({ record }) => record);
}

export async function fillIsd(
  isd: readonly string[],
  ghcnh: { file: string; lines: readonly string[] },
  keepFlagged: boolean,
  log: Log,
): Promise<string[]> {
  const { file, lines } = ghcnh;
  const hours = new Set(isd.filter((record) => !SUMMARY.test(record)).map(hourOf));
  const station = isd.find((record) => Number.isFinite(hourOf(record)))?.slice(4, 15) ?? '';
  const survey = new Survey({ file, dates: RECORDED_DAYS, keepFlagged }, log);
  const added: string[] = [];
  const reader = readGhcnh(survey, (report) => {
    if (!hours.has(Math.ceil(report.minute / 60))) added.push(isdRecord(report, station));
  });
  await parseLines({ name: file, bytes: streamOf(bytesOf(lines)) }, reader);
  const { count, firstDetail } = survey.damaged;
  if (count > 0)
    log.tell('W43', { file }, `Damaged rows are left out: ${count}. In the first, ${firstDetail}. Download the file again.`);
  return inTimeOrder([...isd, ...added]);
}
