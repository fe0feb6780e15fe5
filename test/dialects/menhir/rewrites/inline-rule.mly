%token IF ELSE X
%start <unit> stmt
%%
stmt:
  | X { () }
  | IF X t = tail { t }

(* What may follow. *)
%inline tail:
  | ELSE s = body { s } (* the other branch *)
  | { () }

body:
  | X { () }
  | IF body { () }
