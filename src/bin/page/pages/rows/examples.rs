//! Rows to start from. Those of the repertoire are as music21 has them.

use crate::pages::frame::Examples;

pub(super) const DILS: Examples = &[
    ("Bauer-Mengelberg's wedge", "#/dils?n=12&row=0,1,11,2,10,3,9,4,8,5,7,6&view=gallery"),
    ("Berg's Lyric Suite", "#/dils?n=12&symmetry=T,I,R&row=5,4,0,9,7,2,8,1,3,6,10,11&labels=note"),
    (
        "McDonnell's symmetrical rows",
        "#/dils?n=12&symmetry=T,I,R&symmetric=1&row=0,1,3,10,2,5,11,8,4,9,7,6&view=gallery",
    ),
    ("With a diatonic hexachord", "#/dils?n=12&symmetry=T,I,R&segment=0,2,4,5,7,9"),
    ("Quarter-tone rows", "#/dils?n=24&find=12&seed=1&view=gallery"),
    ("Build your own", "#/dils?n=12&row=0"),
];

pub(super) const ROWS: Examples = &[
    ("Berg, Violin Concerto", "#/rows?row=7,10,2,6,9,0,4,8,11,1,3,5&labels=note"),
    ("Berg, Lyric Suite", "#/rows?row=5,4,0,9,7,2,8,1,3,6,10,11&labels=note"),
    ("Berg, Lulu", "#/rows?row=0,4,5,2,7,9,6,8,11,10,3,1&labels=note"),
    ("Schoenberg, Suite, Op. 25", "#/rows?row=4,5,7,1,6,3,8,2,11,0,9,10&labels=note"),
    ("Schoenberg, Variations, Op. 31", "#/rows?row=10,4,6,3,5,9,2,1,7,8,11,0&labels=note"),
    ("Schoenberg, Piano Piece, Op. 33a", "#/rows?row=10,5,0,11,9,6,1,3,7,8,2,4&labels=note"),
    ("Schoenberg, Fourth Quartet, Op. 37", "#/rows?row=2,1,9,10,5,3,4,0,8,7,6,11&labels=note"),
    ("Schoenberg, Ode to Napoleon, Op. 41", "#/rows?row=1,0,4,5,9,8,3,2,6,7,11,10&labels=note"),
    ("Webern, Symphony, Op. 21", "#/rows?row=5,8,7,6,10,9,3,4,0,1,2,11&labels=note"),
    ("Webern, Concerto, Op. 24", "#/rows?row=11,10,2,3,7,6,8,4,5,0,1,9&labels=note"),
    ("Webern, String Quartet, Op. 28", "#/rows?row=1,0,3,2,6,7,4,5,9,8,11,10&labels=note"),
    ("Webern, Variations, Op. 30", "#/rows?row=9,10,1,0,11,2,3,6,5,4,7,8&labels=note"),
    (
        "Rows derived from 3-3",
        "#/rows?derived=0,1,4&row=11,10,2,3,7,6,8,4,5,0,1,9&labels=note&locate=B%20Bb%20D&unordered=1",
    ),
];
