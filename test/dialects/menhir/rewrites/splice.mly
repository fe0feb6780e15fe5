%token <string> ID
%token MUT COLON EQ
%start <string> item
%type <bool> mutability
%%
item:
  | m = mutability x = ID b = boption(COLON) { f m x b $startpos(m) }
  | ID EQ { "" }

(* Whether it may change. *)
mutability [@cost 1]:
  | (* nothing *) { x }
  | MUT { true } (* it may *)
