%token <int> INT
%token COMMA LB RB
%start <int list> main
%type <int list> items_comma
%%
main:
  | LB items_comma RB { $2 }
  ;

items_comma:
  | INT option(COMMA) { [$1] }
  | INT COMMA items_comma { $1 :: $3 }
  ;
