/* The operator sits in a nonterminal, so %left cannot reach it. */
%token NUM
%%
expr: expr op expr_product | expr_product ;
expr_product: expr_product op_product expr_atom | expr_atom ;
expr_atom: NUM | '(' expr ')' ;
op: '+' | '-' ;
op_product: '*' ;
