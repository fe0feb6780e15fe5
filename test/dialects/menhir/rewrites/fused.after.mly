%token <int> INT
%token COMMA LB RB
%start <int list> main
%type <int list * unit option> items_comma
%%
main:
  | LB items_comma RB { let (items, _) = $2 in items }
  ;

items_comma:
  | INT option(COMMA) { ([$1], $2) }
  | INT COMMA items_comma { let (items, x) = $3 in (($1 :: items), x) }
  ;
