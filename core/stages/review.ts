/** Makes the page for a surface file that comes without its run. */

import type { Completeness } from '../aermod/completeness.ts';
import { headerField, readSurfaceFile } from '../aermod/surface-reader.ts';
import type { HourLine } from '../aermod/weather-file.ts';
import { isUnsound } from '../aermod/weather-file.ts';
import { type Diagnostic, inputError } from '../messages/message.ts';
import { instant, isoHour, spokenHour } from '../observations/calendar.ts';
import { figuresOfFile } from '../report/figures.ts';
import { reportPage } from '../report/page/report-page.ts';
import { JobFiles } from './work/job-files.ts';
import type { Workspace } from './work/workspace.ts';

function headerFacts(header: string): Record<string, string> {
  const field = (label: string): string => headerField(header, label);
  const facts = {
    Place: header.slice(0, header.indexOf('UA_ID')).trim().replace(/\s+/g, ' '),
    Airport: field('SF_ID'),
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
  const text = `${seen} They are not counted as missing, so a quarter may pass that should not. Make the file again.`;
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

/** Writes the page for a surface file alone. By default it goes beside the file, unless a run's own page is there. */
export async function reportOnSurfaceFile(
  name: string,
  out: string | undefined,
  workspace: Workspace,
): Promise<{ page: string; completeness: Completeness; warnings: Diagnostic[] }> {
  const files = new JobFiles(workspace);
  const stem = name.replace(/(\.[^./]*)?(\.gz|\.zip)?$/i, '');
  const page = out ?? `${stem}.report.html`;
  const [input, output, manifest] = await Promise.all([name, page, `${stem}.manifest.json`].map((file) => files.resolve(file)));
  if (input?.identity === output?.identity)
    throw inputError('E08', { file: page }, 'The page would replace the surface file. Give --out another name.');
  if (out === undefined && output?.existing && manifest?.existing) {
    throw inputError('E08', { file: page }, "The run's own page is here, and tells more. Open that, or give --out another name.");
  }
  const { header, lines } = await files.read({ name, place: { file: name } }, readSurfaceFile);
  const { completeness, figures } = figuresOfFile({ header, lines });
  const warnings = [...absentHours(name, lines), ...unsoundHours(name, lines)];
  const text = reportPage({
    name: name.replace(/^.*\//, ''),
    facts: headerFacts(header),
    nonRegulatory: /NOT_FOR_PERMITS:(\S+)/.exec(header)?.[1]?.split(','),
    completeness,
    figures,
    warnings,
    inputs: files.takeRecords().inputs,
  });
  await files.write(page, [Buffer.from(text)]);
  await files.commit();
  return { page, completeness, warnings };
}
