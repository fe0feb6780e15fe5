/* One written production stands for three, through %inline. */
%token <int> INT
%token PLUS TIMES POWER EOF
%start <int> main
%%
main: e = expr EOF { e }
expr:
  | a = expr f = operator_plus b = expr_product { f a b }
  | e = expr_product { e }
expr_product:
  | a = expr_product f = operator_product b = expr_power { f a b }
  | e = expr_power { e }
expr_power:
  | a = expr_atom f = operator_power b = expr_power { f a b }
  | e = expr_atom { e }
expr_atom:
  | i = INT { i }
%inline operator_plus:
  | PLUS { ( + ) }
%inline operator_product:
  | TIMES { ( * ) }
%inline operator_power:
  | POWER { fun a b -> int_of_float (float a ** float b) }
