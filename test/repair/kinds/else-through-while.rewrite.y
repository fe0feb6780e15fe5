/* The dangling else, reached through a loop and a label. */
%token IF ELSE WHILE ID
%%
stmt: if_stmt | loop | ID ':' stmt | ID ';' ;
stmt_closed: if_stmt_closed | loop_closed | ID ':' stmt_closed | ID ';' ;
if_stmt: IF '(' ID ')' stmt | IF '(' ID ')' stmt_closed ELSE stmt ;
if_stmt_closed: IF '(' ID ')' stmt_closed ELSE stmt_closed ;
loop: WHILE '(' ID ')' stmt ;
loop_closed: WHILE '(' ID ')' stmt_closed ;
