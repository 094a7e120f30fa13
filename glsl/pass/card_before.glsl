// Goes before a stage of an ink that is drawn on a cut-out, so that another main can call its own.

#define main inkpot_main
