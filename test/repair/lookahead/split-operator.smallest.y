/* An operator is written as two tokens, the first of which is an operator too. */
%token NAME NUM
%left '<'
%left '+' '-'
%left '*'
%%
calc: calc '<' calc_sum | calc_sum ;
calc_sum: calc_sum '+' calc_product | calc_sum_then_minus calc_product %prec '-' | calc_product ;
calc_product: calc_product '*' calc_atom | calc_atom ;
calc_atom: NUM | path ;
calc_sum_then_minus: calc_sum '+' calc_product_then_minus | calc_sum_then_minus calc_product_then_minus | calc_product_then_minus ;
calc_product_then_minus: calc_product '*' calc_atom_then_minus | calc_atom_then_minus ;
calc_atom_then_minus: NUM '-' | path '-' ;
path: NAME | path '-' '>' NAME ;
