%{
  let span ((a : Lexing.position), (b : Lexing.position)) = Printf.sprintf "@%d-%d" a.pos_cnum b.pos_cnum
  let node name parts = "(" ^ String.concat " " (name :: parts) ^ ")"
  let negate e = node "neg" [e]
  let binary (a, op, b) = node op [a; b]
  let field (name, value) = node "field" [name; value]
%}
%token <string> ID
%token PLUS MINUS TIMES LP RP LB RB COMMA COLON EOF
%start <string> main
%%
let main := ~ = sum; EOF; <>

let sum :=
  | ~ = sum; ~ = operator; ~ = atom; <binary>
  | atom

let operator ==
  | PLUS;  { "+" }
  | MINUS; { "-" ^ span $loc }
  | TIMES; { "*" }

let atom :=
  | ID
  | MINUS; ~ = atom; <negate>
  | LP; ~ = sum; RP; { node "paren" [sum; span $loc(sum)] }
  | LB; fields = separated_list(COMMA, (~, ~) = binding; <field>); RB; { node "record" fields }
  | TIMES; (name, _) = binding; _ = COMMA; { node "star" [name] }

let binding :=
  | name = ID; COLON; ~ = atom; <>
  | name = ID; { (name, "pun" ^ span $sloc) }
