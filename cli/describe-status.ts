/** Tells a cloud job's status on the terminal. */
import type { JobStatus } from '../bucket/status.ts';
import { formatDiagnostic, printable } from '../core/messages/message.ts';
import { describeResult, EXIT } from './terminal.ts';

/** Once everything is uploaded, a job that still waits lacks an input. */
export function exitCodeOf({ state, failure }: JobStatus): number {
  if (state === 'succeeded') return EXIT.done;
  return state === 'waiting' || failure?.reason === 'bad-input' ? EXIT.badInput : EXIT.ourFault;
}

export function describeStatus({
  job,
  state,
  run,
  attempt,
  waitingFor,
  failure,
  diagnostics = [],
  products = [],
}: JobStatus): string[] {
  return [
    printable(`${job}: ${state}${attempt ? `, run ${run}, attempt ${attempt}` : ''}`),
    ...waitingFor.map((file) => printable(`  waiting for ${file}`)),
    ...diagnostics.map((said) => `  ${formatDiagnostic(said)}`),
    ...(failure && failure.reason !== 'bad-input' ? [printable(`  ${failure.message}`)] : []),
    ...products.flatMap(describeResult).map((line) => `  ${line}`),
  ];
}
