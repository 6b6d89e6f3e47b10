/** Makes the page, or the table of hours, for a surface file that comes without its run. */

import type { Completeness } from '../aermod/completeness.ts';
import { headerField, readSurfaceFile } from '../aermod/surface-reader.ts';
import type { HourLine } from '../aermod/weather-file.ts';
import { isUnsound } from '../aermod/weather-file.ts';
import { type Diagnostic, inputError } from '../messages/message.ts';
import { findAsosStation } from '../observations/asos.ts';
import { instant, isoHour, spokenHour } from '../observations/calendar.ts';
import { stationNumber } from '../observations/station.ts';
import { figuresOfFile } from '../report/figures.ts';
import { hoursCsv } from '../report/hours-table.ts';
import { reportPage } from '../report/page/report-page.ts';
import { JobFiles } from './work/job-files.ts';
import type { Workspace } from './work/workspace.ts';

function withCallSign(id: string): string {
  const callSign = findAsosStation(stationNumber(id))?.callSign;
  return callSign ? `${callSign} (${id})` : id;
}

function headerFacts(header: string): Record<string, string> {
  const field = (label: string): string => headerField(header, label);
  const facts = {
    Place: header.slice(0, header.indexOf('UA_ID')).trim().replace(/\s+/g, ' '),
    Airport: withCallSign(field('SF_ID')),
    Soundings: field('UA_ID'),
    [/MMIF|PROG/.test(header) ? 'Weather model' : 'Tower']: field('OS_ID'),
    Rules: field('VERSION') && `AERMET ${field('VERSION')}`,
    Options: /VERSION: *\S+(.*?)(aermet-cloud.*)?$/.exec(header)?.[1]?.trim().replace(/\s+/g, ' ') ?? '',
  };
  return Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== ''));
}

function absentHours(file: string, lines: readonly HourLine[]): Diagnostic[] {
  const skipped = lines.map((line, index) => (index === 0 ? 0 : instant(line) - instant(lines[index - 1] ?? line) - 1));
  const first = lines[skipped.findIndex((hours) => hours > 0)];
  if (!first) return [];
  const seen = `Hours are absent from the file, first before this line: ${skipped.reduce((sum, hours) => sum + hours)} in all.`;
  const text = `${seen} They are not counted as missing, and their quarters cannot pass. Make the file again.`;
  return [{ severity: 'warning', code: 'W42', place: { file, line: first.line }, text }];
}

function unsoundHours(file: string, lines: readonly HourLine[]): Diagnostic[] {
  const unsound = lines.filter(isUnsound);
  if (!unsound[0]) return [];
  const listed = unsound.slice(0, 10).map((line) => spokenHour(isoHour(instant(line))));
  const seen = `Hours with NaN or asterisks in place of a number: ${unsound.length} (${listed.join(', ')}${unsound.length > 10 ? ', and more' : ''}).`;
  const text = `${seen} Those values count as missing here, and AERMOD may stop at them. Make the file again.`;
  return [{ severity: 'warning', code: 'W62', place: { file, line: unsound[0].line }, text }];
}

export interface Review {
  readonly written: string;
  readonly completeness: Completeness;
  readonly warnings: readonly Diagnostic[];
}

const ENDINGS = { page: 'report.html', table: 'hours.csv' };
type Form = keyof typeof ENDINGS;

/** By default it goes beside the surface file, unless a run's own page is there. */
async function outputName(name: string, form: Form, out: string | undefined, files: JobFiles): Promise<string> {
  const stem = name.replace(/(\.[^./]*)?(\.gz|\.zip)?$/i, '');
  const file = out ?? `${stem}.${ENDINGS[form]}`;
  const [input, output, manifest] = await Promise.all([name, file, `${stem}.manifest.json`].map((own) => files.resolve(own)));
  if (input?.identity === output?.identity)
    throw inputError('E08', { file }, `The ${form} would replace the surface file. Give --out another name.`);
  if (form === 'page' && out === undefined && output?.existing && manifest?.existing)
    throw inputError('E08', { file }, "The run's own page is here, and tells more. Open that, or give --out another name.");
  return file;
}

export async function reportOnSurfaceFile(
  name: string,
  form: Form,
  out: string | undefined,
  workspace: Workspace,
): Promise<Review> {
  const files = new JobFiles(workspace);
  const written = await outputName(name, form, out, files);
  const surface = await files.read({ name, place: { file: name } }, readSurfaceFile);
  const { completeness, figures } = figuresOfFile(surface);
  const warnings = [...absentHours(name, surface.lines), ...unsoundHours(name, surface.lines)];
  const content = {
    name: name.replace(/^.*\//, ''),
    facts: headerFacts(surface.header),
    nonRegulatory: /NOT_FOR_PERMITS:(\S+)/.exec(surface.header)?.[1]?.split(','),
    completeness,
    figures,
    warnings,
    inputs: files.takeRecords().inputs,
  };
  await files.write(written, [Buffer.from(form === 'table' ? hoursCsv(surface) : reportPage(content))]);
  await files.commit();
  return { written, completeness, warnings };
}
