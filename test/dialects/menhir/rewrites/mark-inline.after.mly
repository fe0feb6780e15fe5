%token MUT ID COLON EQ
%start <bool> item
%%
item:
  | m = mutability ID COLON { m }
  | ID EQ { false }

%inline mutability:
  | { false }
  | MUT { true }
