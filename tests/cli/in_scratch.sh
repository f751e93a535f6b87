#!/bin/sh
# Stands for `orbitone` in the docs' commands, so that the files they write stay out of the repository.
cd "$SCRATCH" && exec "$PROGRAM" "$@"
