/* The dangling else, spelled with an optional tail. */
%token IF THEN ELSE ID
%%
stmt: IF ID THEN stmt_closed else_part | IF ID THEN stmt else_part_empty | ID ;
stmt_closed: IF ID THEN stmt_closed else_part_nonempty | ID ;
else_part: ELSE stmt ;
else_part_nonempty: ELSE stmt_closed ;
else_part_empty: %empty ;
