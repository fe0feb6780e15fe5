%token IF ELSE X
%start <unit> stmt
%%
stmt:
  | body { () }
  | IF X t = tail { t }

(* What may follow. *)
%inline tail:
  | ELSE s = body_closed { s } (* the other branch *)
  | { () }

body:
  | X { () }
  | IF body { () }

body_closed:
  | X { () }
