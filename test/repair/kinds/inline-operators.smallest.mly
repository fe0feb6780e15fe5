/* One written production stands for three, through %inline. */
%token <int> INT
%token PLUS TIMES POWER EOF
%left PLUS
%left TIMES
%right POWER
%start <int> main
%%
main: e = expr EOF { e }
expr:
  | i = INT { i }
  | a = expr f = operator b = expr { f a b }
%inline operator:
  | PLUS { ( + ) }
  | TIMES { ( * ) }
  | POWER { fun a b -> int_of_float (float a ** float b) }
