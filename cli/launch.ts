#!/usr/bin/env node
/** Starts the built command quickly: V8 is set up for a short run, and spared the compiling that an earlier run has done. */

import { readFileSync } from 'node:fs';
import { createRequire, Module, wrap } from 'node:module';
import { dirname, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { keepBytecode, keptBytecode } from './bytecode.ts';

/** With less inlining, V8's optimised code is ready sooner. */
const FLAGS = ['--max-inlined-bytecode-size=60', '--max-inlined-bytecode-size-cumulative=300'];
const SMALL_BYTES = 200e6;

const path = join(import.meta.dirname, 'command', 'main.cjs');
const requireBeside = createRequire(path);

// Node's own modules load more slowly once a flag has changed, so those that every run needs come first.
for (const name of ['fs/promises', 'net', 'stream/consumers', 'tty', 'zlib']) requireBeside(`node:${name}`);
for (const flag of FLAGS) setFlagsFromString(flag);

// Between two collections V8 lets the heap grow fourfold. That is quick, but only a small heap can afford it.
const heapWatch = setInterval(() => {
  if (process.memoryUsage.rss() < SMALL_BYTES) return;
  setFlagsFromString('--heap-growing-percent=10');
  clearInterval(heapWatch);
}, 50).unref();

const source = readFileSync(path);
const cachedData = keptBytecode(path, source);
const script = new Script(wrap(source.toString()), { filename: path, cachedData });

// Only a job that got to its end has compiled what later ones need.
const args = process.argv.slice(2);
const isJob = ['run', 'get'].includes(args[0] ?? '') && !args.includes('--help') && !args.includes('-h');
if (isJob && (!cachedData || script.cachedDataRejected))
  process.on('exit', (code) => code === 0 && keepBytecode(path, source, script.createCachedData()));

// The command's parts ask for it by its path.
const command = new Module(path);
requireBeside.cache[path] = command;
script.runInThisContext()(command.exports, requireBeside, command, path, dirname(path));
