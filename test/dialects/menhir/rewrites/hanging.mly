%token INT PLUS TIMES EOF
%left PLUS
%start main
%type <int> main
%%
main : expr EOF { $1 }
     ;

expr : INT { 0 }
     | expr PLUS expr { $1 + $3 } %prec PLUS
     | expr TIMES expr
         { $1 * $3 }
     ;
%%
let trailer = 1
