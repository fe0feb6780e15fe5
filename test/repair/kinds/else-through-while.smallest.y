/* The dangling else, reached through a loop and a label. */
%token IF ELSE WHILE ID
%nonassoc BELOW_ELSE
%nonassoc ELSE
%%
stmt: if_stmt | loop | ID ':' stmt | ID ';' ;
if_stmt: IF '(' ID ')' stmt %prec BELOW_ELSE | IF '(' ID ')' stmt ELSE stmt ;
loop: WHILE '(' ID ')' stmt ;
