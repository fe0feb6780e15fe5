/* The target of an assignment has its own rules, which mirror those of values. */
%token NAME NUM
%precedence '*'
%precedence '['
%%
steps: %empty | steps step ;
step: target '=' value ';' | value ';' ;
target: target_postfix | target_no_name ;
target_no_name: '*' target ;
target_postfix: NAME | target_postfix '[' value ']' ;
value: chain | target_no_name | '*' value_no_name ;
value_no_name: chain_postfix | '*' value_no_name ;
chain: target_postfix | chain_postfix ;
chain_postfix: NUM | chain_postfix '[' value ']' ;
