%token <int> INT
%token ADD SUB MUL EOF LP RP
%start <string> f
%%
f: e = expr EOF { e }
expr:
 | a = expr ADD b = expr_product { a ^ "+" ^ b }
 | a = expr SUB b = expr_product { a ^ "-" ^ b }
 | a = expr_product { a }

expr_product:
 | a = expr_product MUL b = expr_unary { a ^ "*" ^ b }
 | a = expr_unary { a }

expr_unary:
 | SUB a = expr_unary { "-" ^ a }
 | a = expr_application { a }

expr_application:
 | a = expr_application b = expr_atom { a ^ b }
 | a = expr_atom { a }

expr_atom:
 | i = INT { string_of_int i }
 | LP e = expr RP { e }
