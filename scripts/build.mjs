// Builds dist/. It is plain JavaScript, so that any Node from 20 up can run it.
import { readdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';

const common = { bundle: true, platform: 'node', target: 'node20', mainFields: ['module', 'main'], logLevel: 'warning' };
// Some of the SDK's dependencies call require().
const banner = {
  js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
};

// Some libraries hand import.meta.url to createRequire, which takes a path too.
const asCommonJs = { format: 'cjs', define: { 'import.meta.url': '__filename' } };

// Less text is parsed sooner. Names are kept, for stack traces.
const compact = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

// The command is one CommonJS file, which starts faster than modules do. The SDK lies beside it, and loads only when it is used.
const sdk = "export * from '@aws-sdk/client-s3'; export { Upload } from '@aws-sdk/lib-storage';";
const sdkApart = {
  name: 'sdk-apart',
  setup: ({ onResolve }) => onResolve({ filter: /^@aws-sdk\// }, () => ({ path: './aws-sdk.cjs', external: true })),
};

// So do the libraries for rasters, workbooks and downloads.
const libraries = {
  rasters: 'core/land/raster/libraries.ts',
  workbooks: 'core/text/workbook-library.ts',
  downloads: 'core/downloads/libraries.ts',
};
const librariesApart = {
  name: 'libraries-apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /librar(y|ies)\.ts$/ }, ({ resolveDir, path }) => {
      const name = Object.keys(libraries).find((known) => resolve(libraries[known]) === resolve(resolveDir, path));
      return name && { path: `./${name}.cjs`, external: true };
    }),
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

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({
    ...common,
    ...asCommonJs,
    ...compact,
    outfile: 'dist/cli.cjs',
    entryPoints: ['cli/main.ts'],
    plugins: [sdkApart, librariesApart],
  }),
  build({ ...common, ...asCommonJs, outdir: 'dist', outExtension: { '.js': '.cjs' }, entryPoints: libraries }),
  build({ ...common, ...asCommonJs, outfile: 'dist/aws-sdk.cjs', stdin: { contents: sdk, resolveDir: '.' } }),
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
