%token <int> INT
%token ADD SUB MUL EOF LP RP
%left ADD SUB
%left MUL
%nonassoc UMINUS
%start <string> f
%%
f: e = expr EOF { e }
expr:
 | a = expr ADD b = expr { a ^ "+" ^ b }
 | a = expr SUB b = expr { a ^ "-" ^ b }
 | a = expr MUL b = expr { a ^ "*" ^ b }
 | SUB a = expr %prec UMINUS { "-" ^ a }
 | a = expr_application { a }

expr_application:
 | a = expr_application b = expr_atom { a ^ b }
 | a = expr_atom { a }

expr_atom:
 | i = INT { string_of_int i }
 | LP e = expr RP { e }
