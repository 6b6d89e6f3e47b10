/** The log of a run on raw minutes: its account, as text. */

import { printable } from '../messages/message.ts';
import { spokenHour } from '../observations/calendar.ts';
import { PRODUCT } from '../version.ts';
import type { Finding, MinutesSummary } from './account.ts';
import { MOST_LISTED } from './reading.ts';

function row(counts: readonly (number | string)[], text: string): string {
  return `${counts.map((count) => String(count).padStart(10)).join('')}  ${printable(text)}`;
}

function findings(list: readonly Finding[]): string[] {
  if (list.length === 0) return [row([0], 'None')];
  return list.map(({ hours, first, text }) => row([hours], `${text}. First: ${spokenHour(first)}`));
}

export function describeRun(summary: MinutesSummary): string[] {
  return [
    `${PRODUCT}: hourly winds by the method of AERMINUTE 15272`,
    `Station ${summary.wban} ${summary.callSign}; ice-free sensor ${summary.iceFreeDate ? `from ${summary.iceFreeDate}` : 'not in use'}`,
    '',
    row(['Accepted', 'Rejected', 'Outside'], 'File'),
    ...summary.files.map(({ name, accepted, rejected, outsidePeriod }) => row([accepted, rejected, outsidePeriod], name)),
    '',
    row(['Records'], `Why they give no wind (the first ${MOST_LISTED} are listed in the file of rejected records)`),
    ...summary.rejected.map(({ cause, garbled, records }) => row([records], garbled ? `garbled: ${cause}` : cause)),
    `Hours without a wind that have garbled records: ${summary.hoursLostToGarbling}`,
    '',
    row(['Hours', 'Valid', 'Calm', 'Not valid', '5-minute'], 'Month'),
    ...summary.months.map((month) =>
      row([month.hours, month.valid, month.calm, month.notValid, month.withFiveMinutes], month.month),
    ),
    '',
    row(['Hours'], "Oddities of AERMINUTE's method, which are followed"),
    ...findings(summary.oddities),
    '',
    row(['Hours'], 'Departures from AERMINUTE'),
    ...findings(summary.departures),
  ];
}
