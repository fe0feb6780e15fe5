import type { ChildProcess } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from '../../test/support/needs';

const MEGABYTE = 2 ** 20;

/** Asks a server that was started with `nodeArguments` about its memory. */
export class MemoryProbe {
  private readonly path = join(scratchFolder(), 'memory.json');
  readonly nodeArguments = [
    '--expose-gc',
    '--import',
    `${pathToFileURL(join(__dirname, 'probe.mjs'))}?to=${encodeURIComponent(this.path)}`,
  ];

  /** In megabytes: the most that the process has had resident, and what its threads hold after a collection. */
  async read(server: ChildProcess): Promise<{ peak: number; live: number }> {
    rmSync(this.path, { force: true });
    server.kill('SIGUSR2');
    while (!existsSync(this.path)) {
      if (server.exitCode !== null || server.signalCode !== null) throw new Error('the server has ended');
      await sleep(50);
    }
    const { peak, live } = JSON.parse(readFileSync(this.path, 'utf8'));
    return { peak: peak / MEGABYTE, live: live / MEGABYTE };
  }
}
