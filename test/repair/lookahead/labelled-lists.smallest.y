/* A name begins the next step or the next label. */
%token NAME
%%
entries: entries_then_label steps | entry ;
entries_then_label: entries_then_label steps label | entry_then_label ;
entry: label steps ;
entry_then_label: label steps label ;
label: NAME ':' ;
steps: steps step | step ;
step: NAME '=' NAME ;
