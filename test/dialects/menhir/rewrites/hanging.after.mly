%token INT PLUS TIMES EOF
%left PLUS
%start main
%type <int> main
%%
main : expr EOF { $1 }
     ;

expr : expr PLUS expr_product { $1 + $3 } %prec PLUS
     | expr_product { $1 }
     ;

expr_product : INT { 0 }
             | expr TIMES expr
                 { $1 * $3 }
             ;
%%
let trailer = 1
