import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { assertScopes } from './scopes';

describe('highlighting', () => {
  for (const name of readdirSync(join(__dirname, 'cases')))
    it(name, () => assertScopes([`test/syntaxes/cases/${name}`]));
});
