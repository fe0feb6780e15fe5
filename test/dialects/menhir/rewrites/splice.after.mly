%token <string> ID
%token MUT COLON EQ
%start <string> item
%%
item:
  | x1 = ID { let m = x in let b = false in let x = x1 in f m x b $endpos($0) }
  | x1 = ID COLON { let m = x in let b = true in let x = x1 in f m x b $endpos($0) }
  (* it may *)
  | MUT x = ID { let m = true in let b = false in f m x b $startpos }
  | MUT x = ID COLON { let m = true in let b = true in f m x b $startpos }
  | ID EQ { "" }
