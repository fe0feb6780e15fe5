/* One item is both the singleton and the empty list plus an item. */
%token KEY VALUE
%%
settings: %empty | settings setting ;
setting: KEY '=' VALUE ';' ;
