%token INT PLUS MINUS TIMES LP RP EOF
%start <int> main
%type <int> expr, expr_product, expr_atom, unused
%on_error_reduce expr expr_product expr_atom
%%
main: expr EOF { $1 }

(* Expressions. *)
expr: (* all of them *)
  (* Additive. *)
  | expr PLUS expr_product  { $1 + $3 } (* sum *)
  | expr MINUS expr_product { $1 - $3 }
  | expr_product            { $1 };
  (* | FLOAT         { 0 } *)

expr_product:
  /* Multiplicative. */
  | expr_product TIMES expr_atom { $1 * $3 } // product
  | expr_atom                    { $1 };

expr_atom:
  | LP expr RP       { $2 }
  | INT              { 0 };

(* Never used. *)
unused: INT { 0 }
