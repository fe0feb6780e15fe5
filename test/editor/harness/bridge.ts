import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';

/** The tests' end of the small extension in bridge/, through which they reach the `vscode` API. */
export class Bridge {
  #server = createServer();
  #socket;
  #pending = new Map();
  #lastId = 0;

  /** Puts the extension into a new profile, where VS Code finds it on its first start. */
  constructor(profile) {
    const address = process.platform === 'win32' ? `\\\\.\\pipe\\${basename(profile)}` : join(profile, 'bridge');
    cpSync(join(__dirname, 'bridge'), join(profile, 'extensions', 'espalier-tests.bridge-1.0.0'), { recursive: true });
    this.variables = { ESPALIER_BRIDGE: address };
    this.#server.listen(address);
  }

  /** Runs what starts an extension host, and waits for that host. */
  async connectAfter(start) {
    const [[socket], started] = await Promise.all([once(this.#server, 'connection'), start()]);
    this.#socket = socket;
    createInterface(socket)
      .on('error', () => socket.destroy())
      .on('line', (line) => this.#settle(JSON.parse(line)));
    return started;
  }

  evaluate(task, args) {
    const id = ++this.#lastId;
    this.#socket.write(`${JSON.stringify({ id, source: String(task), args })}\n`);
    return new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }));
  }

  #settle({ id, result, failure }) {
    const { resolve, reject } = this.#pending.get(id);
    this.#pending.delete(id);
    if (failure) reject(new Error(failure));
    else resolve(result);
  }

  close() {
    this.#socket?.destroy();
    this.#server.close();
  }
}
