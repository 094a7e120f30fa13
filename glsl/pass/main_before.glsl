// Goes before a stage so that another main can call its own.

#define main inkpot_main
