// SYNTAX TEST "source.menhir" "rules that begin with let"
%%
let expr :=
// <--- keyword.other.let.menhir
//  ^^^^ entity.name.function.rule.menhir
//       ^^ keyword.operator.rule.menhir
  | ~ = term; "+"; right = expr; <Add>
//  ^ variable.parameter.menhir
//      ^^^^ variable.other.symbol.menhir
//            ^^^ string.quoted.double.menhir
//                 ^^^^^ variable.parameter.menhir
//                                ^^^ meta.embedded.block.ocaml variable.other.enummember.ocaml
  | _ = MINUS; ~ = expr; <> | AFTER; { Zero }
//  ^ variable.parameter.menhir
//                       ^^ punctuation.section.action.menhir
//                            ^^^^^ variable.other.constant.token.menhir - meta.embedded.block.ocaml
//                                     ^^^^ meta.embedded.block.ocaml
%public let located(x) == ~ = x; { at $loc x }
//          ^^^^^^^ entity.name.function.rule.menhir
//                     ^^ keyword.operator.rule.menhir
//                                    ^^^^ variable.language.value.menhir
