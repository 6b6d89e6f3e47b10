/** The errors of stage files. They are not users' data, so any fault in one stops the run. */
import { describeContent } from '../../archives/formats.ts';
import { inputError } from '../../messages/message.ts';
import type { Line } from '../../text/line.ts';
import { BadRecord } from '../../text/line.ts';
import type { LineParser, TextFile } from '../../text/lines.ts';
import { parseLines } from '../../text/lines.ts';
import type { Header } from './header.ts';

/** Gives a parser's BadRecord its file and line. */
export function parseStageFile<T>(file: TextFile, parser: LineParser<T>, blankLines = false): Promise<T> {
  let number = 0;
  const onLine = (line: Line): void => {
    number = line.number;
  };
  return parseLines(file, parser, { blankLines, onLine }).catch((error: unknown) => {
    if (!(error instanceof BadRecord)) throw error;
    throw inputError(
      'E62',
      { file: file.name, line: number },
      `The file is damaged: ${error.message}. Run the stage that writes it again.`,
    );
  });
}

export function wrongFile(file: string, wanted: string, header: Header, next: Line | undefined): Error {
  const owner = header.findLast(({ mark }) => mark === '%')?.pathway;
  const content = owner ? `a file of the ${owner} pathway` : describeContent(next ? [next.toString()] : []);
  const cause = content ? `it looks like ${content}` : next ? 'it has no header' : 'it is empty';
  return inputError(
    'E20',
    { file },
    `The file is not ${wanted}: ${cause}. Check its name, or run the stage that writes it again.`,
  );
}
