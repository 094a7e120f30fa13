// Goes before a vertex shader that is being looked into. Another main will call its own.

#define main inkpot_main
#define gl_InstanceID 0
