/* A name reaches `value` by two chains. */
%token ID NUM
%%
assign: place '=' value ';' ;
place: ID | place '.' ID ;
value: place | atom ;
atom: NUM ;
