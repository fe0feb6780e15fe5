// SYNTAX TEST "source.bison" "C in a grammar, for the editor tests, which have VS Code's grammar of C"
%{
#include <stdio.h>
#define MAX(a, b) ((a) > (b) ? (a) : (b))
// <~------ keyword.control.directive.define.c
%}
%union { struct node *node; }
//       ^^^^^^ storage.type.struct.c
%%
s: A { if ($1) printf("%d", f($<n>2)); } B
//     ^^ keyword.control.c
//         ^^ variable.language.value.bison
//             ^^^^^^ entity.name.function.c
//                            ^^^^^ variable.language.value.bison
//                                       ^ variable.other.constant.token.bison - meta.embedded.block.c
  | A { switch ($1) { case 1: $$ = x[$1]; break; default: YYERROR; } } B
//                    ^^^^ keyword.control.case.c
//                            ^^ variable.language.value.bison
//                                                                     ^ variable.other.constant.token.bison - meta.embedded.block.c
  | A {
#ifdef DEBUG
      trace($1);
#endif
    } B
//    ^ variable.other.constant.token.bison - meta.embedded.block.c
  | A { $$ = $1 ? p->q : (struct pair) { 1, 2 } } B
//                                                ^ variable.other.constant.token.bison - meta.embedded.block.c
%%
int main(void) { return yyparse(); }
//               ^^^^^^ keyword.control.c
