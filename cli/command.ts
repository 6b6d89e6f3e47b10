/** The command line: its usage, its commands, and how their errors become exit codes. */

import { InputError, printable } from '../core/messages/message.ts';
import { suggestion } from '../core/messages/suggestion.ts';
import { PRODUCT } from '../core/version.ts';
import { HELP, USAGE } from './help.ts';
import { runCommand } from './run-command.ts';
import { EXIT, type Terminal, tell, UsageError } from './terminal.ts';

/** The other commands are loaded only when they are used, so that a run starts sooner. */
const COMMANDS: Readonly<Record<string, (args: string[], terminal: Terminal) => Promise<number>>> = {
  run: (args, terminal) => runCommand(args, terminal, false),
  check: (args, terminal) => runCommand(args, terminal, true),
  inspect: async (args, terminal) => (await import('./inspect-command.ts')).inspectCommand(args, terminal),
  report: async (args, terminal) => (await import('./report-command.ts')).reportCommand(args, terminal),
  diff: async (args, terminal) => (await import('./diff-command.ts')).diffCommand(args, terminal),
  init: async (args, terminal) => (await import('./init-command.ts')).initCommand(args, terminal),
  get: async (args, terminal) => (await import('./get-command.ts')).getCommand(args, terminal),
  find: async (args, terminal) => (await import('./find-command.ts')).findCommand(args, terminal),
  fetch: async (args, terminal) => (await import('./fetch-command.ts')).fetchCommand(args, terminal),
  submit: async (args, terminal) => (await import('./submit-command.ts')).submitCommand(args, terminal),
  status: async (args, terminal) => (await import('./status-command.ts')).statusCommand(args, terminal),
  retry: async (args, terminal) => (await import('./retry-command.ts')).retryCommand(args, terminal),
};

function usageOf(name = ''): string {
  return (Object.hasOwn(HELP, name) && HELP[name]) || USAGE;
}

function isUsageError(error: unknown): error is Error {
  return (
    error instanceof UsageError || (error instanceof Error && 'code' in error && String(error.code).startsWith('ERR_PARSE_ARGS'))
  );
}

/** Runs the command line, and returns its exit code. */
export async function command(argv: readonly string[], terminal: Terminal): Promise<number> {
  const [name, ...args] = argv;
  const usage = usageOf(name === 'help' ? args[0] : name);
  if (name === 'help' || argv.includes('--help') || argv.includes('-h') || name === '--version') {
    terminal.out(name === '--version' ? PRODUCT : usage);
    return EXIT.done;
  }
  try {
    if (name === undefined) throw new UsageError('Name a command.');
    const chosen = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
    if (!chosen) throw new UsageError(`There is no command ${name}. ${suggestion(name, Object.keys(COMMANDS))}`);
    return await chosen(args, terminal);
  } catch (error) {
    if (error instanceof InputError) {
      tell(terminal, error.diagnostics);
      return EXIT.badInput;
    }
    if (isUsageError(error)) {
      terminal.err(
        `aermet-cloud: error: ${printable(error.message.replace(/ To specify a positional argument.*/s, ''))}\n\n${usage}`,
      );
      return EXIT.badUsage;
    }
    terminal.err(
      `aermet-cloud: error: This is a fault of the program, not of your files. Please report it.\n${error instanceof Error ? error.stack : error}`,
    );
    return EXIT.ourFault;
  }
}
