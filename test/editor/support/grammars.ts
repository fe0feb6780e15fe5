import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/needs';

export const CALCULATOR = readFileSync(join(ROOT, 'examples/calculator.y'), 'utf8');
export const STATEMENTS = readFileSync(join(ROOT, 'examples/statements.mly'), 'utf8');

/** Four conflicts, and three questions. */
export const SUMS = `%token NUM
%%
expr: expr '+' expr
    | expr '*' expr
    | NUM
    ;
`;

/** Its operator would be an image if a view took it for markup. */
export const MARKUP = `%token NUM IMG "<img src=x>"
%%
expr: expr "<img src=x>" expr | NUM ;
`;
