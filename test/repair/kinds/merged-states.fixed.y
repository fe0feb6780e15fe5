/* LR(1), with a conflict that only LALR's merging of states creates. */
%token GET PUT ID
%define lr.type ielr
%%
request: GET key ';' | GET file '!' | PUT key '!' | PUT file ';' ;
key: ID ;
file: ID ;
