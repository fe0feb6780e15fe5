/* LR(1), with a conflict that only LALR's merging of states creates. */
%token GET PUT ID
%%
request: GET key ';' | GET key '!' | PUT key '!' | PUT key ';' ;
key: ID ;
