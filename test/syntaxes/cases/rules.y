// SYNTAX TEST "source.bison" "rules and their actions"
%%
// <-- keyword.control.section.bison
sum[total]: sum[left] PLUS term { $total = $left + $3; @$ = @[left]; }
// <--- entity.name.function.rule.bison
//  ^^^^^ variable.parameter.bison
//          ^^^ variable.other.symbol.bison
//                    ^^^^ variable.other.constant.token.bison
//                                ^^^^^^ variable.language.value.bison
//                                         ^^^^^ variable.language.value.bison
//                                                 ^^ variable.language.value.bison
//                                                     ^^ variable.language.value.bison
//                                                          ^^^^^^^ variable.language.value.bison
  | %empty %prec LOW { if (x) { $<node>$ = "}$1"; } } error
//^ keyword.operator.rule.bison
//  ^^^^^^ constant.language.empty.bison
//         ^^^^^ keyword.other.directive.bison
//                                ^^^^ variable.language.value.bison entity.name.type.bison
//                                           ^^ string.quoted.double.c - variable.language.value.bison
//                                                    ^^^^^ constant.language.error.bison - meta.embedded.block.c
  | { c = '}'; /* } $1 */ n = 1'000; } AFTER { c = '{'; }
//                  ^^ comment.block.c - variable.language.value.bison
//                                     ^^^^^ variable.other.constant.token.bison - meta.embedded.block.c
  | { s = R"x(")})x"; t = `}`; } AFTER
//        ^^^^^^^^^^ string.quoted.raw.cpp
//                        ^^^ string.quoted.raw.go
//                               ^^^^^ variable.other.constant.token.bison - meta.embedded.block.c
  | %?{ allowed } AFTER
//  ^^ keyword.other.directive.bison
//      ^^^^^^^ meta.embedded.block.c
  ;
term /* its colon is on the next line */
// <---- entity.name.function.rule.bison
  : NUM
//  ^^^ variable.other.constant.token.bison
%%
int main(void) { again: return yyparse(); }
//  ^^^^ meta.embedded.block.c
//               ^^^^^ meta.embedded.block.c - entity.name.function.rule.bison
