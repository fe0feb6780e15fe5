%token ID NUM ARROW
%%
e: s | '(' params ')' ARROW e ;
s: t | s '+' t ;
t: ID | NUM | '(' es ')' ;
es: e | es ',' e ;
params: ID | params ',' ID ;
