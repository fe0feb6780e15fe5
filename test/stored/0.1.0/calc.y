%token NUM IF ELSE
%%
stmt: IF expr stmt | IF expr stmt ELSE stmt | expr ';' ;
expr: expr '+' expr | expr '*' expr | '-' expr | NUM ;
