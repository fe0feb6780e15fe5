// SYNTAX TEST "source.menhir" "declarations, rules and the traps of OCaml"
%{ open Ast let brace = "%}" %}
// ^^^^ meta.embedded.block.ocaml keyword.other.ocaml
//                      ^^^^ string.quoted.double.ocaml
//                           ^^ keyword.control.section.menhir
%token <int -> [> `A ] list> FN "fn" [@cost 2]
// <------ keyword.other.directive.menhir - meta.embedded.block.ocaml
//     ^^^^^^^^^^^^^^^^^^^^^ entity.name.type.menhir
//                           ^^ variable.other.constant.token.menhir - entity.name.type.menhir
//                              ^^^^ string.quoted.double.menhir
//                                     ^^^^ entity.other.attribute-name.menhir
//                                          ^ constant.numeric.ocaml
(* outer (* inner *) "*)" still *) %start main
//                        ^^^^^ comment.block.ocaml
//                                 ^^^^^^ keyword.other.directive.menhir - comment.block.ocaml
%%
%public %inline pairs(X, sep):
// <------- storage.modifier.menhir
//              ^^^^^ entity.name.function.rule.menhir
//                       ^^^ variable.other.symbol.menhir
  | xs = separated_list(sep, X) FN? item* { ($1, $startpos(xs), $sloc) }
//  ^^ variable.parameter.menhir
//       ^^^^^^^^^^^^^^ support.function.library.menhir
//                                ^ keyword.operator.quantifier.menhir
//                                  ^^^^ variable.other.symbol.menhir
//                                           ^^ variable.language.value.menhir
//                                               ^^^^^^^^^ variable.language.value.menhir
//                                                              ^^^^^ variable.language.value.menhir
  | A { (x' : 'a), '}', '"' } | AFTER { () }
//            ^^ entity.name.type.parameter.ocaml
//                 ^^^ string.quoted.single.ocaml
//                              ^^^^^ variable.other.constant.token.menhir - meta.embedded.block.ocaml
  | B { { field = {id|}$1|id} (* } *) } } | AFTER { () }
//                     ^^ string.quoted.other.ocaml - variable.language.value.menhir
//                            ^^^^^^^ comment.block.ocaml
//                                          ^^^^^ variable.other.constant.token.menhir - meta.embedded.block.ocaml
%%
let trailer = List.length [ Some 1 ]
// <--- meta.embedded.block.ocaml keyword.other.ocaml
//  ^^^^^^^ - entity.name.function.rule.menhir
//            ^^^^ entity.name.namespace.ocaml
