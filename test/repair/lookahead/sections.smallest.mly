/* `( a + )` is a section, `( a + b )` a sum. */
%token <int> NUM
%token ADD MUL LP RP EOL
%left ADD
%left MUL
%start <string> line
%%
line: t = term EOL { t }
term:
  | a = term_then_add b = term_product { "[" ^ a ^ "+" ^ b ^ "]" }
  | t = term_product { t }
term_product:
  | a = term_product MUL b = term_atom { "[" ^ a ^ "*" ^ b ^ "]" }
  | t = term_atom { t }
term_atom:
  | c = call { c }
term_then_add:
  | a = term_then_add b = term_product_then_add { "[" ^ a ^ "+" ^ b ^ "]" }
  | t = term_product_then_add { t }
term_product_then_add:
  | a = term_product MUL b = term_atom_then_add { "[" ^ a ^ "*" ^ b ^ "]" }
  | t = term_atom_then_add { t }
term_atom_then_add:
  | c = call_then_add { c }
call:
  | u = unit_ { u }
  | f = call u = unit_ { f ^ " " ^ u }
call_then_add:
  | u = unit_ ADD { u }
  | f = call u = unit_ ADD { f ^ " " ^ u }
unit_:
  | n = NUM { string_of_int n }
  | p = partial { p }
  | LP t = term RP { t }
partial:
  | LP u = unit_ ADD RP { u ^ "+_" }
  | LP ADD u = unit_ RP { "_+" ^ u }
  | LP ADD RP { "_+_" }
