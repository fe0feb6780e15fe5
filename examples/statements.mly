(* A small imperative language. It does not say which `if` an `else` belongs to,
   nor how its operators group. *)
%{
type expr = Int of int | Var of string | Add of expr * expr | Less of expr * expr

type stmt =
  | Assign of string * expr
  | If of expr * stmt * stmt option
  | While of expr * stmt
  | Block of stmt list
%}

%token <int> INT
%token <string> NAME
%token IF THEN ELSE WHILE DO BEGIN END
%token ASSIGN ":=" SEMI ";" PLUS "+" LESS "<" EOF

%start <unit> program
%type <stmt> stmt
%type <expr> expr

%%

program:
  | stmt EOF { () }

stmt:
  | x = NAME ":=" e = expr                       { Assign (x, e) }
  | IF c = expr THEN s = stmt                    { If (c, s, None) }
  | IF c = expr THEN s = stmt ELSE t = stmt      { If (c, s, Some t) }
  | WHILE c = expr DO s = stmt                   { While (c, s) }
  | BEGIN body = separated_list(";", stmt) END   { Block body }

expr:
  | n = INT                 { Int n }
  | x = NAME                { Var x }
  | a = expr "+" b = expr   { Add (a, b) }
  | a = expr "<" b = expr   { Less (a, b) }
