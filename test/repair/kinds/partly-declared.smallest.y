/* Some operators have a declared precedence, which a repair must respect. */
%token NUM
%right '?' ':'
%left '+' '-'
%left '*'
%precedence NEG
%precedence '['
%%
e: e '+' e | e '-' e | e '*' e | '-' e %prec NEG | e '?' e ':' e | e '[' e ']' | NUM ;
