/** Holds the imports, type imports too, to the layout in docs/development.md. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const { include: roots } = JSON.parse(readFileSync('tsconfig.json', 'utf8'));
const files = roots.flatMap((root) =>
  readdirSync(root, { recursive: true, encoding: 'utf8' })
    .map((name) => posix.join(root, name.replaceAll('\\', '/')))
    .filter((name) => name.endsWith('.ts')),
);

/** The few files that lie in core itself each count as a folder. */
const folderOf = (file) => (posix.dirname(file) === 'core' ? file : posix.dirname(file));

function importsOf(file) {
  const paths = readFileSync(file, 'utf8').matchAll(/(?:from |import\(|import )'(\.[^']+)'/g);
  return [...paths].map(([, path]) => posix.join(posix.dirname(file), path));
}

/** Each circle is the chain of imports that closes it. */
function circlesIn(imports) {
  const [circles, done] = [[], new Set()];
  const visit = (folder, path) => {
    const start = path.findIndex(([from]) => folderOf(from) === folder);
    if (start >= 0) circles.push(path.slice(start).map((step) => step.join(' imports ')));
    if (start >= 0 || done.has(folder)) return;
    for (const step of imports)
      if (folderOf(step[0]) === folder && folderOf(step[1]) !== folder) visit(folderOf(step[1]), [...path, step]);
    done.add(folder);
  };
  for (const [from] of imports) visit(folderOf(from), []);
  return circles;
}

const IMPORTS = files.flatMap((file) => importsOf(file).map((target) => [file, target]));

test('a circle through any number of folders is found', () => {
  const chain = [
    ['a/1.ts', 'b/1.ts'],
    ['b/2.ts', 'c/1.ts'],
  ];
  expect(circlesIn(chain)).toEqual([]);
  expect(circlesIn([...chain, ['c/2.ts', 'a/2.ts']])).toHaveLength(1);
});

test('no folders import each other in a circle', () => {
  expect(IMPORTS.length).toBeGreaterThan(files.length);
  expect(circlesIn(IMPORTS)).toEqual([]);
});

test('the engine knows nothing of disks, AWS or the ways in', () => {
  const engine = files.filter((file) => file.startsWith('core/'));
  expect(engine.filter((file) => /from '(node:fs|@aws)/.test(readFileSync(file, 'utf8')))).toEqual([]);
  expect(IMPORTS.filter(([from, to]) => from.startsWith('core/') && !/^(core\/|package.json)/.test(to))).toEqual([]);
});
