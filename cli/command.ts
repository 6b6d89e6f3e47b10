/** The command line: its usage, its commands, and how their errors become exit codes. */

import { InputError, printable } from '../core/messages/message.ts';
import { suggestion } from '../core/messages/suggestion.ts';
import { PRODUCT } from '../core/version.ts';
import { diffCommand } from './diff-command.ts';
import { HELP } from './help.ts';
import { inspectCommand } from './inspect-command.ts';
import { reportCommand } from './report-command.ts';
import { runCommand } from './run-command.ts';
import { EXIT, type Terminal, tell, UsageError } from './terminal.ts';

const USAGE = `Usage:
  aermet-cloud get <call sign> --years 2021-2025
                                              download an airport's years, run them and join them
  aermet-cloud find <words or place>          list airports and sounding stations
  aermet-cloud fetch <station.json> --years 2021-2025
                                              download what a station's years lack
  aermet-cloud run [options] <deck>...        run decks in order, in this folder
  aermet-cloud run [options] <station.json> [--years 2020-2024] [--out D]
                                              run a station's years from its archives
  aermet-cloud check ...                      do either of those, but write nothing
  aermet-cloud init <archive>... [--out F]    write a first station.json
  aermet-cloud inspect <file>...              tell an archive's format, station, period and gaps
  aermet-cloud report <file.SFC> [--out F]    make the review page for any AERMET's surface file
  aermet-cloud diff <a.SFC> <b.SFC> [--all]   say which hours and columns differ; exit with 1 if any do
  aermet-cloud submit <folder> --bucket B [--job J] [--out D] [--timeout S] [--verify]
                                              run a folder's job in the cloud, and fetch its results
  aermet-cloud status --bucket B [--json] [<job>...]
                                              list the cloud's jobs
  aermet-cloud retry --bucket B [<job>...]    run the cloud's failed jobs again, or the named ones by force
  aermet-cloud get|find|fetch|init --help     more on that command
  aermet-cloud --version

Options of run and check:
  --rules 21112|24142|26135   the version of AERMET to follow; by default the decks choose
  --cavok-clear               read CAVOK and NSC as a sky without cloud
  --keep-flagged              use the GHCNh values that NOAA flags
  --strict                    make any warning a failure
  --json                      print the manifest

Exit code: 0 done, 1 bad input, 2 bad usage, 3 a fault of the program, a server or the cloud.`;

/** The commands that download, or talk to AWS, are loaded only when they are used. */
const COMMANDS: Readonly<Record<string, (args: string[], terminal: Terminal) => Promise<number>>> = {
  run: (args, terminal) => runCommand(args, terminal, false),
  check: (args, terminal) => runCommand(args, terminal, true),
  inspect: inspectCommand,
  report: reportCommand,
  diff: diffCommand,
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
