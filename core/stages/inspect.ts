/** Says what an archive holds, with no deck to go by. */
import { describeContent, FORMATS, recogniseFormat } from '../archives/formats.ts';
import { surveyArchive } from '../archives/read-archive.ts';
import type { Holding } from '../archives/reading/survey.ts';
import { Log } from '../messages/log.ts';
import { inputError } from '../messages/message.ts';
import type { Tally } from '../messages/tally.ts';
import type { Period } from '../observations/calendar.ts';
import { gapsIn, spanOf } from '../observations/coverage.ts';
import { type LineParser, parseLines, type TextFile } from '../text/lines.ts';

export interface Inspection {
  readonly format: keyof typeof FORMATS;
  readonly stations: readonly (Holding & { readonly period: Period; readonly gaps: readonly Period[] })[];
  readonly damaged: Tally;
}

export function* firstLines(count: number): LineParser<string[]> {
  const lines: string[] = [];
  for (let line = yield; line && lines.push(line.toString().slice(0, 400)) < count; line = yield);
  return lines;
}

/** An archive's format, from its first lines. */
export async function recogniseArchive(file: TextFile): Promise<keyof typeof FORMATS> {
  const lines = await parseLines(file, firstLines(20));
  const format = recogniseFormat(lines);
  if (!format) {
    const content = describeContent(lines);
    const cause =
      lines.length === 0 ? 'The file is empty' : content ? `The file looks like ${content}` : 'The format is not recognised';
    throw inputError(
      'E42',
      { file: file.name },
      `${cause}. The formats that can be read are ${Object.keys(FORMATS).join(', ')}.`,
    );
  }
  return format;
}

/** What an archive says of itself. `open` is called twice. */
export async function inspectArchive(open: () => TextFile): Promise<Inspection> {
  const file = open();
  const format = await recogniseArchive(file);
  const { survey } = await surveyArchive(open(), FORMATS[format], { file: file.name }, new Log());
  const stations = [...survey.holdings.values()].map((holding) => {
    const period = spanOf(holding.days);
    return { ...holding, period, gaps: gapsIn(holding.days, period) };
  });
  return { format, stations, damaged: survey.damaged };
}
