/** Downloads what a station's years lack, and says what could not be had and what that costs. */

import type { Diagnostic } from '../messages/message.ts';
import { plural } from '../messages/message.ts';
import { calendarDate, dayNumber, isoDate } from '../observations/calendar.ts';
import { runsOf } from '../observations/coverage.ts';
import type { DownloadIds } from '../stations/description/download.ts';
import type { Field } from '../stations/description/fields.ts';
import { placeOf } from '../stations/description/fields.ts';
import type { Described } from '../stations/description/read.ts';
import type { Downloader } from './downloader.ts';
import { dayOf } from './downloader.ts';
import { lookUpIds } from './ids.ts';
import { fetchLists } from './lists.ts';
import type { Order } from './station-files.ts';
import { dailyFiles, ghcnhFile, isdFile, minuteFiles, rasterFiles, soundingFiles, utcYears } from './station-files.ts';
import type { Fetched, Wanted } from './wanted.ts';

/** ISD ended in the August after it. */
const LAST_WHOLE_ISD_YEAR = 2024;

export interface FetchReport {
  readonly files: readonly Fetched[];
  /** Errors are of the reports and the soundings, without which a year cannot run. Warnings are of the rest. */
  readonly diagnostics: readonly Diagnostic[];
  /** Where a server failed, so that another run may bring more. They do not say what it costs to go on. */
  readonly outages: readonly Diagnostic[];
}

/** The files that one key under `download` asks for. */
interface Group {
  readonly key: keyof DownloadIds;
  readonly files: readonly Wanted[];
  /** What their absence costs. Undefined where nothing runs without them. */
  readonly cost?: string;
}

async function groupsOf(order: Order): Promise<Group[]> {
  return [
    { key: 'landCover', files: await rasterFiles(order), cost: 'The run says what stands in.' },
    {
      key: 'daily',
      files: dailyFiles(order),
      cost: 'Moisture and snow must then come from station.json, or are average and none.',
    },
    {
      key: 'minutes',
      files: minuteFiles('oneMinute', order),
      cost: 'Five-minute or hourly reports give those winds, with more calms.',
    },
    { key: 'minutes', files: minuteFiles('fiveMinute', order), cost: 'Gaps in the one-minute winds stay open then.' },
    {
      key: 'secondSoundings',
      files: soundingFiles('secondSoundings', order),
      cost: "Only the first station's soundings stand in.",
    },
    { key: 'soundings', files: soundingFiles('soundings', order) },
  ];
}

function say(severity: Diagnostic['severity'], field: Field, text: string, { fields }: Order): Diagnostic {
  return { severity, code: severity === 'error' ? 'E08' : 'W08', place: placeOf(fields, field), text };
}

/** Of the January after the last year only one minute is used, so its absence needs no word. */
function absences({ key, cost }: Group, fetched: readonly Fetched[], order: Order): Diagnostic[] {
  const isMonthly = key === 'minutes';
  const needed = fetched.filter(({ wanted }) => !isMonthly || order.years.includes(calendarDate(wanted.through).year));
  const absent = needed.filter(({ outcome }) => outcome.kind === 'absent').map(({ wanted }) => wanted);
  if (!absent[0]) return [];
  const what = isMonthly
    ? `${absent[0].source} files for ${absent.length} of ${needed.length} months: ${describeMonths(absent.map(({ through }) => through))}`
    : `${absent[0].source} file for ${absent.map(({ name }) => name).join(', ')}`;
  const cure = cost ?? 'Name another sounding station, here and in upperAir: aermet-cloud find lists them.';
  return [say(cost ? 'warning' : 'error', `download.${key}`, `The server has no ${what}. ${cure}`, order)];
}

/** From a day of each, as in "2007-01 to 2007-09, 2007-12". */
function describeMonths(days: readonly number[]): string {
  const counts = days.map(calendarDate).map(({ year, month }) => 12 * year + month - 1);
  const name = (count: number): string => isoDate(dayNumber(Math.floor(count / 12), (count % 12) + 1, 1)).slice(0, 7);
  return runsOf(counts)
    .map(({ first, last }) => (first === last ? name(first) : `${name(first)} to ${name(last)}`))
    .join(', ');
}

/** One message for the files that are not there, and one for those that have an earlier copy. */
function failures({ key, cost }: Omit<Group, 'files'>, files: readonly Fetched[], order: Order): FetchReport[] {
  return (['failed', 'stale'] as const).flatMap((kind) => {
    const [first, ...rest] = files.flatMap(({ outcome }) => (outcome.kind === kind && 'reason' in outcome ? outcome : []));
    if (!first) return [];
    const others = rest.length > 0 ? ` Nor could ${plural(rest.length, 'more file')} of that source.` : '';
    const seen = `${first.address} could not be downloaded: ${first.reason}.${others}`;
    const outage = say('error', `download.${key}`, `${seen} Run again later.`, order);
    const effect = kind === 'stale' ? 'The earlier copy is used.' : cost;
    const said = effect ? say('warning', `download.${key}`, `${seen} ${effect} Run again later.`, order) : outage;
    return { files: [], diagnostics: [said], outages: [outage] };
  });
}

function together(reports: readonly FetchReport[]): FetchReport {
  return {
    files: reports.flatMap(({ files }) => files),
    diagnostics: reports.flatMap(({ diagnostics }) => diagnostics),
    outages: reports.flatMap(({ outages }) => outages),
  };
}

/** GHCNh serves all years if it has them. If not, ISD serves all where it can, and otherwise those that GHCNh lacks. */
async function fetchReports(order: Order, downloader: Downloader): Promise<FetchReport> {
  const { ghcnh, isd = [] } = order.ids;
  const years = utcYears(order);
  const ofGhcnh = await downloader.fetch(ghcnh ? years.map((year) => ghcnhFile(ghcnh, year, order)) : []);
  const yearsWith = (files: readonly Fetched[]): number[] =>
    files.filter(({ outcome }) => outcome.kind !== 'absent').map(({ wanted }) => calendarDate(wanted.through).year);
  const lacking = years.filter((year) => !yearsWith(ofGhcnh).includes(year));
  const canServeAll = lacking.length > 0 && order.years.every((year) => year <= LAST_WHOLE_ISD_YEAR);
  const isdYears = (canServeAll ? years : lacking).filter((year) => year <= LAST_WHOLE_ISD_YEAR + 1);
  const ofIsd = await downloader.fetch(isdYears.flatMap((year) => isd.map((id) => isdFile(id, year, order))));
  const absent = lacking.filter((year) => order.years.includes(year) && !yearsWith(ofIsd).includes(year));
  const text = `The servers have no hourly reports for ${absent.join(', ')}, in GHCNh or in ISD. Check the ids, or take other years.`;
  const diagnostics = absent.length > 0 && (ghcnh || isd.length > 0) ? [say('error', 'download', text, order)] : [];
  return together([
    { files: [...ofGhcnh, ...ofIsd], diagnostics, outages: [] },
    ...failures({ key: 'ghcnh' }, ofGhcnh, order),
    ...failures({ key: 'isd' }, ofIsd, order),
  ]);
}

/** The reports come last, since in the bucket a year runs as soon as they complete it. */
export async function fetchStation(
  { station, fields }: Described,
  years: readonly number[],
  downloader: Downloader,
): Promise<FetchReport> {
  const { download } = station;
  const ids = typeof download === 'object' ? download : lookUpIds({ station, fields }, years, await fetchLists(downloader));
  const order: Order = { station, fields, ids, years: years.toSorted(), today: dayOf(Date.now()) };
  const reports: FetchReport[] = [];
  for (const group of await groupsOf(order)) {
    const files = await downloader.fetch(group.files);
    reports.push({ files, diagnostics: absences(group, files, order), outages: [] }, ...failures(group, files, order));
  }
  return together([...reports, await fetchReports(order, downloader)]);
}
