import assert from 'node:assert/strict';
import { code, codeBlock, commandLink, plain, table } from '../../server/src/service/markdown';

describe("a user's text in Markdown", () => {
  const cases = [
    ['a tag or a link in prose', plain('<img src=x> [a](b)'), '\\<img src=x\\> \\[a\\](b)'],
    ['a backquote in code', code("'`'"), "`` '`' ``"],
    ['a line break in code', code('a\n\nb'), '`a b`'],
    ['a fence in a block', codeBlock('```'), '````text\n```\n````'],
    ['a bar in a cell', table(['x'], [[code("'|'")]]).split('\n')[2], "| `'\\|'` |"],
    ['a parenthesis in a link', commandLink('x', 'c', "')'"), '[x](command:c?%5B%22%27%29%27%22%5D)'],
  ];
  for (const [name, actual, expected] of cases) it(`stays text: ${name}`, () => assert.equal(actual, expected));
});
