/** Small grammars that the tests of both shells share. */

export const CALCULATOR = `%token <int> NUM "number"
%type <int> expr
%%
/* arithmetic */
expr: expr '+' expr { $$ = $1 + $3; }
    | expr '*' expr { $$ = $1 * $3; }
    | NUM
    ;
`;

export const DANGLING_ELSE = `%token IF THEN ELSE ID
%%
stmt: IF ID THEN stmt
    | IF ID THEN stmt ELSE stmt
    | ID
    ;
`;

export const CLEAN = `%token NUM
%%
sum: sum '+' NUM | NUM ;
`;

/** A Menhir grammar in two files, with a conflict in the second. */
export const TWO_FILES = {
  'tokens.mly': '%token NUM PLUS EOF\n%%\n',
  'parser.mly': '%start <unit> main\n%%\nmain: expr EOF { () }\nexpr:\n  | expr PLUS expr { () }\n  | NUM { () }\n',
};
