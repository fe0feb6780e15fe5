%token NUM IF ELSE
%%
stmt: IF expr stmt | IF expr stmt_closed ELSE stmt | expr ';' ;
stmt_closed: IF expr stmt_closed ELSE stmt_closed | expr ';' ;
expr: expr '+' expr_product | expr_product ;
expr_product: expr_product '*' expr_unary | expr_unary ;
expr_unary: '-' expr_unary | NUM ;
