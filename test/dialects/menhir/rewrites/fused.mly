%token <int> INT
%token COMMA LB RB
%start <int list> main
%type <int list> items
%%
main:
  | LB items COMMA? RB { $2 }
  ;

items:
  | INT { [$1] }
  | INT COMMA items { $1 :: $3 }
  ;
