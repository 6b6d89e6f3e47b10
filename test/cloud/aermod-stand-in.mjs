#!/usr/bin/env node
// Stands for AERMOD: it opens the files that aermod.inp names, and writes a listing with AERMOD's kinds of line.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const control = readFileSync('aermod.inp', 'utf8');
const named = (keyword) => [...control.matchAll(new RegExp(`^.. ${keyword} +(?:.* )?(\\S+)$`, 'gm'))].map(([, name]) => name);
if (control.includes('CRASH')) {
  console.error('Segmentation fault');
  process.exit(139);
}
const inputs = ['SURFFILE', 'PROFFILE', 'INCLUDED', 'HOUREMIS'].flatMap(named);
const errors = [
  ...(control.includes('SRCPRAM')
    ? [' SO E105       9        SETUP: Invalid Keyword Specified. The Troubled Keyword is  SRCPRAM']
    : []),
  ...inputs.filter((name) => !existsSync(name)).map((name) => ` ME E500       1       MEOPEN: Fatal Error Opening ${name}`),
];
// The "concentration" is a checksum of the weather.
if (errors.length === 0)
  for (const name of named('PLOTFILE')) writeFileSync(name, createHash('md5').update(readFileSync(inputs[0])).digest('hex'));
const summary = [
  ' *** Message Summary : AERMOD Model Execution ***',
  ...errors,
  ' ME W187      20       MEOPEN: ADJ_U* Option for Stable Low Winds used in AERMET',
  `    *** AERMOD Finishes ${errors.length > 0 ? 'UN-successfully' : 'Successfully'} ***`,
];
writeFileSync('aermod.out', `${control}\n${summary.join('\n')}\n`);
