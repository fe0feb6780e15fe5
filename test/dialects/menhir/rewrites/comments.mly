%token INT PLUS MINUS TIMES LP RP EOF
%start <int> main
%type <int> expr, unused
%on_error_reduce expr
%%
main: expr EOF { $1 }

(* Expressions. *)
expr: (* all of them *)
  (* Additive. *)
  | expr PLUS expr   { $1 + $3 } (* sum *)
  | expr MINUS expr  { $1 - $3 }

  /* Multiplicative. */
  | expr TIMES expr  { $1 * $3 } // product
  | LP expr RP       { $2 }
  | INT              { 0 };
  (* | FLOAT         { 0 } *)

(* Never used. *)
unused: INT { 0 }
