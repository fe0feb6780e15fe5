/* The operator sits in a nonterminal, so %left cannot reach it. */
%token NUM
%left '+' '-'
%left '*'
%%
expr: expr op expr %prec '+' | expr op_product expr %prec '*' | NUM | '(' expr ')' ;
op: '+' | '-' ;
op_product: '*' ;
