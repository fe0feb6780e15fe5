// SYNTAX TEST "source.bison" "declarations"
%{
// <-- keyword.control.section.bison
  const char *end = "%}"; /* %} */ int depth;
//                  ^^^^ string.quoted.double.c
//                        ^^^^^^^^ comment.block.c
//                                 ^^^^^^^^^ meta.embedded.block.c
%}
// <-- keyword.control.section.bison
%define lr.type canonical-lr
// <------- keyword.other.directive.bison - meta.embedded.block.c
//      ^^^^^^^ support.type.property-name.bison
//              ^^^^^^^^^^^^ constant.language.bison
%code requires { struct node { int kind; }; }
//    ^^^^^^^^ storage.modifier.bison
//                             ^^^^^^^^^^^^ meta.embedded.block.c
%token <std::vector<int>> LIST 300 "a \"list\"" END _("end")
//     ^^^^^^^^^^^^^^^^^^ entity.name.type.bison
//                        ^^^^ variable.other.constant.token.bison - entity.name.type.bison
//                             ^^^ constant.numeric.bison
//                                    ^^ constant.character.escape.bison
//                                              ^^^ variable.other.constant.token.bison - string.quoted.double.bison
//                                                  ^^^^^^^^ string.quoted.double.bison
%type <auto (*)() -> int> item.list-of
//                ^^^^^^^ entity.name.type.bison
//                        ^^^^^^^^^^^^ variable.other.symbol.bison
%left '{' '\'' PLUS // a remark
//    ^^^ string.quoted.single.bison
//             ^^^^ variable.other.constant.token.bison - meta.embedded.block.c string.quoted.single.bison
//                  ^^^^^^^^^^^ comment.line.double-slash.bison
