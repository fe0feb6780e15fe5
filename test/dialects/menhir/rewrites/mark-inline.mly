%token MUT ID COLON EQ
%start <bool> item
%%
item:
  | m = mutability ID COLON { m }
  | ID EQ { false }

mutability:
  | { false }
  | MUT { true }
