%token <int> INT
%token ADD SUB MUL EOF LP RP
%start <string> f
%%
f: e = expr EOF { e }
expr:
 | i = INT { string_of_int i }
 | LP e = expr RP { e }
 | a = expr b = expr { a ^ b }
 | a = expr ADD b = expr { a ^ "+" ^ b }
 | a = expr SUB b = expr { a ^ "-" ^ b }
 | a = expr MUL b = expr { a ^ "*" ^ b }
 | SUB a = expr { "-" ^ a }
