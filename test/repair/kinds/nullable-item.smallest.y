/* A list whose item may be empty has endless trees. */
%token ID
%%
body: '{' stmts '}' ;
stmts: %empty | stmts stmt ;
stmt: ID '=' ID ';' | body ;
