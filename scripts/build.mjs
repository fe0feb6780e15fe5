/** Bundles the command, its worker, the extension and the webviews: `build.mjs [--server-only] [--out FOLDER]`. */
import { build } from 'esbuild';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { notices } from './support/notices.mjs';
import { ROOT } from './support/project.mjs';

const { values: flags } = parseArgs({
  options: { 'server-only': { type: 'boolean' }, out: { type: 'string', default: join(ROOT, 'dist') } },
});

const COMMON = {
  absWorkingDir: ROOT,
  bundle: true,
  write: false,
  metafile: true,
  minifyWhitespace: true,
  minifySyntax: true,
  sourcemap: true,
  sourcesContent: false,
};
const NODE = {
  ...COMMON,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  // z3-solver loads its WebAssembly and its threads from its own files, which bundling would lose.
  external: ['vscode', 'z3-solver'],
  // Some packages pass this to `createRequire`, which takes a path too.
  define: { 'import.meta.url': '__filename' },
};
const BROWSER = { ...COMMON, platform: 'browser', target: 'chrome122', minifyIdentifiers: true };

/** Parsing the bundle of all the commands would be half of a cold `check`, so that command has a small one of its own. */
const LAUNCHER = "#!/usr/bin/env node\nrequire(process.argv[2] === 'check' ? './check.js' : './command.js');";
const ONLY_CHECK = {
  name: 'only-check',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\// }, ({ path, importer }) =>
      basename(importer) === 'commands.ts' && !path.startsWith('./check') ? { path, external: true } : undefined,
    ),
};

function filesUnder(folder, pattern) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => pattern.test(file))
    .map((file) => join(folder, file));
}

function bundle(name, entry, options) {
  return { ...options, entryPoints: [entry], outfile: resolve(flags.out, `${name}.js`) };
}

function serverBundles() {
  const launcher = { stdin: { contents: LAUNCHER }, write: false, outfile: resolve(flags.out, 'espalier.js') };
  const main = 'server/src/cli/main.ts';
  return [
    launcher,
    bundle('command', main, NODE),
    bundle('check', main, { ...NODE, plugins: [ONLY_CHECK] }),
    bundle('worker', 'server/src/lsp/worker.ts', NODE),
  ];
}

function clientBundles() {
  const webviews = filesUnder('client/webviews', /\bmain\.tsx$/).map((entry) =>
    bundle(join('webviews', basename(dirname(entry))), entry, BROWSER),
  );
  return [bundle('extension', 'client/src/extension.ts', NODE), ...webviews];
}

/** A running server or test may load the file at any moment, so it is replaced whole or not at all. */
function replace({ path, text }) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(temporary, path);
}

/** Returns nothing if it fails. esbuild prints its own errors. */
async function make(options) {
  const result = await build({ ...options, logLevel: 'warning' }).catch(() => undefined);
  if (result) result.outputFiles.forEach(replace);
  else console.error(`${options.outfile} was not built`);
  return result;
}

const bundles = [...serverBundles(), ...(flags['server-only'] ? [] : clientBundles())];
const results = await Promise.all(bundles.map(make));
if (results.includes(undefined)) process.exitCode = 1;
else
  replace({
    path: resolve(flags.out, 'NOTICES.txt'),
    text: notices(results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}))),
  });
