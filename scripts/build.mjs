// Builds dist/. It is plain JavaScript, so that any Node from 20.19 up can run it.
import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { build as rolldown } from 'rolldown';

const common = { bundle: true, platform: 'node', target: 'node20', mainFields: ['module', 'main'], logLevel: 'warning' };
// Some of the SDK's dependencies call require().
const banner = {
  js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
};

// Importing node:http as a module reads all its exports, and one of them loads Node's whole fetch client.
const httpAlone = {
  name: 'http-alone',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:)?http$/ }, () => ({ path: 'http', namespace: 'builtin' }));
    onLoad({ filter: /./, namespace: 'builtin' }, () => ({ contents: "module.exports = process.getBuiltinModule('http');" }));
  },
};

// What a function imports only on need, as it does the raster libraries, lies in files beside its index.mjs.
const buildHandler = (file) =>
  build({
    ...common,
    format: 'esm',
    banner,
    target: 'node24',
    minify: true,
    lineLimit: 500,
    splitting: true,
    plugins: [httpAlone],
    outdir: `dist/functions/${file.replace(/\.ts$/, '')}`,
    outExtension: { '.js': '.mjs' },
    entryPoints: { index: `functions/handlers/${file}` },
  });

// CommonJS starts faster than modules do. Unlike esbuild, Rolldown can split it, so a run loads only what it uses.
const buildCommand = (input, dir, name) =>
  rolldown({
    input: { [name]: input },
    platform: 'node',
    resolve: { mainFields: common.mainFields },
    transform: { target: common.target },
    output: {
      dir,
      format: 'cjs',
      strict: true,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name].cjs',
      // Only blanks go. Names are kept, for stack traces.
      minify: { compress: false, mangle: false },
    },
  });

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  buildCommand('cli/launch.ts', 'dist', 'cli'),
  buildCommand('cli/main.ts', 'dist/command', 'main'),
  build({ ...common, format: 'esm', banner, outfile: 'dist/index.js', entryPoints: ['library/index.ts'] }),
  build({
    ...common,
    format: 'esm',
    outfile: 'dist/cdk.js',
    entryPoints: ['infra/index.ts'],
    external: ['aws-cdk-lib', 'constructs'],
  }),
  ...readdirSync('functions/handlers').map(buildHandler),
]);
// npm sets this only when it first links the command, and a linked command must outlast a rebuild.
chmodSync('dist/cli.cjs', 0o755);
