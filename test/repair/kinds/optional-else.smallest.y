/* The dangling else, spelled with an optional tail. */
%token IF THEN ELSE ID
%precedence BELOW_ELSE
%precedence ELSE
%%
stmt: IF ID THEN stmt else_part | ID ;
else_part: %empty %prec BELOW_ELSE | ELSE stmt ;
