/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads this file as it is */
/** Connects to the tests' own socket, and runs each function that they send with the `vscode` API. */
const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const vscode = require('vscode');

async function evaluate({ id, source, args }) {
  try {
    // tsx wraps named functions in calls of `__name`.
    const task = new Function('__name', `return ${source}`)((named) => named);
    return JSON.stringify({ id, result: await task(vscode, ...args) });
  } catch (error) {
    return JSON.stringify({ id, failure: String(error?.stack ?? error) });
  }
}

exports.activate = () => {
  const socket = connect(process.env.ESPALIER_BRIDGE);
  createInterface(socket).on('line', async (line) => socket.write(`${await evaluate(JSON.parse(line))}\n`));
};
