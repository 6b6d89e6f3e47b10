/** Keeps V8's bytecode for a script in a file beside it, as Python does its own. A script runs the same without one. */

import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';

const SEAL_BYTES = 32;

function fileFor(script: string): string {
  return `${script}.${process.version}.bytecode`;
}

/** V8 notices neither damage to its bytecode nor a change that leaves the source as long as it was. */
function sealOf(source: Uint8Array, bytecode: Uint8Array): Buffer {
  return createHash('sha256').update(source).update(bytecode).digest();
}

export function keptBytecode(script: string, source: Uint8Array): Buffer | undefined {
  try {
    const kept = readFileSync(fileFor(script));
    const bytecode = kept.subarray(0, -SEAL_BYTES);
    return sealOf(source, bytecode).equals(kept.subarray(-SEAL_BYTES)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** Of runs that write at once, either one wins or the seal is broken, and the next run writes again. */
export function keepBytecode(script: string, source: Uint8Array, bytecode: Uint8Array): void {
  try {
    writeFileSync(fileFor(script), Buffer.concat([bytecode, sealOf(source, bytecode)]));
  } catch {
    // The folder is not ours to write in.
  }
}
