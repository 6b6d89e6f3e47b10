/** `report`: makes the review page for a surface file, or a table of its hours. */
import { parseArgs } from 'node:util';
import { printable } from '../core/messages/message.ts';
import { reportOnSurfaceFile } from '../core/stages/review.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import { describeCompleteness, EXIT, type Terminal, tell, UsageError } from './terminal.ts';

const OPTIONS = { out: { type: 'string' }, csv: { type: 'boolean' } } as const;

export async function reportCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  const [file] = positionals;
  if (file === undefined || positionals.length > 1) throw new UsageError('Name one .SFC file.');
  const form = values.csv ? 'table' : 'page';
  const { written, completeness, warnings } = await reportOnSurfaceFile(
    file,
    form,
    values.out,
    new FolderWorkspace(terminal.folder),
  );
  tell(terminal, warnings);
  terminal.out(describeCompleteness(completeness));
  terminal.out(printable(`The ${values.csv ? 'table' : 'report'} is ${written}`));
  return EXIT.done;
}
