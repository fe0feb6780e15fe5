/** Runs a section as the product runs: bundled, since calls between the modules of `tsx` are slower, and in a process of its own. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { ROOT } from '../../test/support/needs';
import type { Measured } from './section';

/** Tests and sections find their fixtures from `__dirname`, which a bundle would move. */
const keepFolders: Plugin = {
  name: 'keep-folders',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/](bench|test)[\\/].*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/\b__dirname\b/g, () => JSON.stringify(dirname(path))),
      loader: 'ts',
    }));
  },
};

export async function launch(name: string): Promise<Measured> {
  const cache = join(ROOT, 'node_modules', '.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'bench-'));
  try {
    const outfile = join(folder, `${name}.js`);
    const contents = `import { section } from './${name}'; import { serve } from './support/serve'; serve(section);`;
    const stdin = { contents, resolveDir: join(ROOT, 'bench') };
    await build({
      stdin,
      outfile,
      bundle: true,
      platform: 'node',
      packages: 'external',
      plugins: [keepFolders],
      logLevel: 'error',
    });
    const child = fork(outfile, { execArgv: ['--expose-gc'] });
    let measured: Measured | undefined;
    child.on('message', (message: Measured) => (measured = message));
    await once(child, 'close');
    if (!measured) throw new Error('it ended without its figures');
    return measured;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
