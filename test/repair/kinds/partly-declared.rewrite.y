/* Some operators have a declared precedence, which a repair must respect. */
%token NUM
%left '+' '-'
%left '*'
%precedence NEG
%%
e: e_sum '?' e ':' e | e_sum ;
e_sum: e_sum '+' e_sum | e_sum '-' e_sum | e_sum '*' e_sum | '-' e_sum %prec NEG | e_postfix ;
e_postfix: e_postfix '[' e ']' | NUM ;
