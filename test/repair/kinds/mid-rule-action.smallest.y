/* Unambiguous, but the mid-rule action must run before the parser knows the rule. */
%token ID VAR
%%
block: '{' VAR { enter_scope(); } ID ';' '}'
     | '{' VAR '}'
     ;
