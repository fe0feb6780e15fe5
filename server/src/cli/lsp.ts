import { setFlagsFromString } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { Server } from '../lsp/server';
import { defineCommand } from './command';

export const command = defineCommand({
  operands: [],
  flags: {
    stdio: { help: 'Talk over standard input and output (the default)' },
    'node-ipc': { help: "Talk over Node's IPC channel, as the VS Code extension does" },
    clientProcessId: { value: 'PID', numeric: true, help: 'Exit when this process does' },
  },
  run({ flags }) {
    // Each keystroke leaves a large grammar's tables as garbage, and by default V8 lets a heap grow fourfold before it collects.
    setFlagsFromString('--heap-growing-percent=30');
    // The library finds these flags in the process's arguments by itself.
    const connection =
      flags.stdio || flags['node-ipc'] ? createConnection() : createConnection(process.stdin, process.stdout);
    new Server(connection).listen();
    return 0;
  },
});
