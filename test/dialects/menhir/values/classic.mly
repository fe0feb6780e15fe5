(* Every action prints its tree and its positions, so that a rewrite which changes either shows. *)
%{
  let at (p : Lexing.position) = string_of_int p.pos_cnum
  let span (a, b) = "@" ^ at a ^ "-" ^ at b
  let node name parts = "(" ^ String.concat " " (name :: parts) ^ ")"
  (* Inner actions bind x and xs too, and must not capture these. *)
  let xs = "outer xs"
  let x1 = "outer x1"
%}
%token <string> ID
%token PLUS "+" MINUS TIMES LP "(" RP ")" LB RB COMMA SEMI LET MUT EQ COLON BANG EOF
%start <string> main
%type <string> sum atom
%on_error_reduce sum
%%
main: items = item* EOF { node "main" items ^ at $endpos(items) }

item:
  | LET m = boption(MUT) x = ID t = annotation EQ e = sum SEMI
      { node "let" [string_of_bool m; x; t; e; xs; span $loc(m); at $startpos(t); at $endpos(t)] }
  | flags LB separated_list(COMMA, located(sum)) RB
      { node "block" ($1 :: $3) ^ span $loc($3) ^ at $symbolstartpos ^ at $startpos }
  | COLON x = ID
  | COMMA x = ID SEMI { node "label" [x; x1] (* a comment with a } and "*)" *) }

annotation:
  | (* none *) { "none" ^ span $loc ^ at $endpos($0) }
  | COLON x = ID { x ^ string_of_int $startofs(x) ^ String.make 1 '"' ^ {|}{|} }

flags:
  | BANG? option(MUT x = ID { x } | EQ { "=" }) { node "flags" [if $1 = None then "-" else "!"; Option.value $2 ~default:"-"; span $sloc] }

sum:
  | a = sum op = operator b = atom { op a b ^ span $loc(op) }
  | atom { $1 }

%inline operator:
  | "+"   { fun a b -> node "+" [a; b] }
  | MINUS { fun a b -> node "-" [a; b; at $startpos] }
  | TIMES { fun a b -> match a with "" -> b | _ -> node "*" [a; b] }

atom:
  | x = ID { x }
  | e = delimited("(", sum, ")") { node "paren" [e; span $loc] }
  | LB x = pair(ID, preceded(COLON, atom)?) RB { node "field" [fst x; Option.value (snd x) ~default:"-"] }

located(X): x = X { x ^ span $loc(x) }
