// The Python package beside the command line and music21. Python times itself, without its start and its imports.

import { ORBITONE, costs, faster, python, race } from "../measure.js";

/** @type {(setup: string, work: string) => () => number} */
const timed = (setup, work) => () =>
  Number(python(`import time\n${setup}\nstarted = time.perf_counter()\nresult = ${work}\nprint(time.perf_counter() - started)`));

const list = `${ORBITONE} sets -n 34 -k 17 --format binary --threads 1`;
const [array, filled, file, nowhere] = race(
  9,
  timed("import numpy, orbitone", "orbitone.sets(n=34, k=17, threads=1).to_numpy()"),
  timed("import numpy", "numpy.ones(34_324_174, numpy.uint64)"),
  `sh -c "${list} > target/baselines/codes.bin"`,
  `${list} -o /dev/null`,
);
costs("`sets(n=34, k=17, threads=1).to_numpy()`", array, file, "the command, into a file", 2);
costs("The same", array, nowhere, "the command, into /dev/null", 2);
costs("The same", array, filled, "`numpy.ones` of that size");

const SETS = "sets = [[pc for pc in range(12) if mask >> pc & 1] for mask in range(4096)]";
const [own] = race(5, timed(`import orbitone\n${SETS}`, "[(one.forte_name, one.prime_forte) for one in map(orbitone.PcSet, sets)]"));
const theirs = timed(`from music21.chord import Chord\n${SETS}`, "[(one.forteClassTn, one.primeForm) for one in map(Chord, sets)]")();
faster("Forte name and prime form of all 4,096 sets of Z12", own, theirs, "music21");
