/** Gives the command its process: the arguments, the terminal and the exit. */

import { printable } from '../core/messages/message.ts';
import { holdSignalsWhileWriting } from '../disk/drafts.ts';
import { command } from './command.ts';

const { stdout, stderr } = process;
const CLEAR_LINE = '\r\x1b[K';
const clearProgress = (): unknown => stderr.isTTY && stderr.write(CLEAR_LINE);

// A reader such as `head` may close the pipe early.
stdout.on('error', () => {});

holdSignalsWhileWriting();

const finished = command(process.argv.slice(2), {
  folder: process.cwd(),
  out(line) {
    clearProgress();
    stdout.write(`${line}\n`);
  },
  err(line) {
    clearProgress();
    stderr.write(`${line}\n`);
  },
  progress: stderr.isTTY ? (line) => stderr.write(CLEAR_LINE + printable(line).slice(0, (stderr.columns || 80) - 1)) : undefined,
});

// Left to itself, Node waits for its compiler's threads before it exits.
void finished.then((code) => stdout.write('', () => stderr.write('', () => process.exit(code))));
