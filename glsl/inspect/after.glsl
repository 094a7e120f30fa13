// Ends what a before.vert, before.geom or before.frag began.

#undef main
#undef discard
#undef EmitVertex
#undef EndPrimitive
#undef gl_FragCoord
#undef gl_InstanceID
#undef gl_PrimitiveID
