/** `report`: makes the review page for a surface file. */
import { parseArgs } from 'node:util';
import { printable } from '../core/messages/message.ts';
import { reportOnSurfaceFile } from '../core/stages/review.ts';
import { FolderWorkspace } from '../disk/folder-workspace.ts';
import { describeCompleteness, EXIT, type Terminal, tell, UsageError } from './terminal.ts';

export async function reportCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { out: { type: 'string' } } });
  const [file] = positionals;
  if (file === undefined || positionals.length > 1) throw new UsageError('Name one .SFC file.');
  const { page, completeness, warnings } = await reportOnSurfaceFile(file, values.out, new FolderWorkspace(terminal.folder));
  tell(terminal, warnings);
  terminal.out(describeCompleteness(completeness));
  terminal.out(printable(`The report is ${page}`));
  return EXIT.done;
}
