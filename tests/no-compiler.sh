#!/bin/sh
# Stands in for another platform's C compiler and archiver in `cargo check`, which links nothing.
# It makes the objects and archives that it is asked for, empty.
for argument; do
    case $argument in
    -Fo*) : >"${argument#-Fo}" ;;
    -out:*) : >"${argument#-out:}" ;;
    *.o | *.a) : >"$argument" ;;
    esac
done
