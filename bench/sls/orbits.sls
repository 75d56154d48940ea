// A solar system: planets that pull on each other, and comets, probes and dust that fly among them.
4000 ::steps const
0.002 ::dt const

(f64 f64 f64 --) { x: y: z: } ::Vec struct
::Addable {
    (Self Self -- Self) {
        over ::x get over ::x get +
        2 pick ::y get 2 pick ::y get +
        4 2 roll ::z get swap ::z get + Vec
    } +:
    (Self Self -- Self) {
        over ::x get over ::x get -
        2 pick ::y get 2 pick ::y get -
        4 2 roll swap ::z get swap ::z get - Vec
    } -:
} ::Vec impl
::Multiplyable {
    (Self f64 -- Self) { over ::x get over * 2 pick ::y get 2 pick * 4 2 roll swap ::z get * Vec } *:
} ::Vec impl
(Vec -- f64) { dup ::x get dup * over ::y get dup * + swap ::z get dup * + } ::norm2 fn

(Vec Vec f64 --) { position: velocity: mass: } ::Planet struct
(Vec Vec f64 --) { position: velocity: ice: } ::Comet struct
(Vec Vec i64 --) { position: velocity: fuel: } ::Probe struct
(Vec Vec --) { position: velocity: } ::Dust struct

// The acceleration at a point. The softening term also makes a planet's pull on itself zero.
(ArrayOf<Planet> Vec -- Vec) {
    swap 0.0 0.0 0.0 Vec {                      // point total planet
        dup ::position get 3 pick -             // point total planet offset
        dup norm2 0.01 + dup sqrt *             // point total planet offset cube
        rot ::mass get swap / * +
    } foldl
    swap drop
} ::gravity fn

{
    (Self -- Vec) place:
    (Self Vec -- Self) advance:
    (Self -- f64) reserve:
} ::Flying trait

::Flying { (Self -- f64) { drop 0.0 } reserve: } ::Flying impl

::Flying {
    (Self -- Vec) { ::position get } place:
    (Self Vec -- Self) {                        // comet acceleration
        dt * over ::velocity get +              // comet velocity
        over ::position get over dt * + swap    // comet position velocity
        rot ::ice get
        2 pick norm2 4.0 < { 0.9995 * } { } if
        Comet
    } advance:
    (Self -- f64) { ::ice get } reserve:
} ::Comet impl

::Flying {
    (Self -- Vec) { ::position get } place:
    (Self Vec -- Self) {                        // probe acceleration
        over ::fuel get 0 > {
            over ::velocity get 0.05 * +
            swap dup ::fuel get 1 - ::fuel set swap
        } { } if
        dt * over ::velocity get + ::velocity set
        dup ::position get over ::velocity get dt * + ::position set
    } advance:
    (Self -- f64) { ::fuel get } reserve:
} ::Probe impl

::Flying {
    (Self -- Vec) { ::position get } place:
    (Self Vec -- Self) {                        // dust acceleration
        dt * over ::velocity get + 0.99995 *    // dust velocity
        swap ::position get over dt * + swap Dust
    } advance:
} ::Dust impl

(ArrayOf<Planet> -- ArrayOf<Planet>) {
    dup {                                       // planets planet
        over over ::position get gravity dt * over ::velocity get + ::velocity set
        dup ::position get over ::velocity get dt * + ::position set
    } map
    swap drop
} ::move_planets fn

(ArrayOf<Planet> ArrayOf<Flying> -- ArrayOf<Flying>) {
    { over over place gravity advance } map swap drop
} ::move_flyers fn

// The position and the velocity of a circular orbit, on one of the four half-axes.
(f64 i64 -- Vec Vec) {
    4 % swap dup sqrt 10.0 swap / rot {         // radius speed
        0 => { swap 0.0 0.01 Vec swap 0.0 swap 0.0 Vec }
        1 => { swap 0.0 swap 0.02 Vec swap -1.0 * 0.0 0.0 Vec }
        2 => { swap -1.0 * 0.0 0.03 Vec swap -1.0 * 0.0 swap 0.0 Vec }
        _ => { swap -1.0 * 0.0 swap 0.04 Vec swap 0.0 0.0 Vec }
    } match
} ::orbit fn

// Lets the branches of a match leave different kinds of flyer.
(Flying -- Flying) { } ::flyer fn

(i64 -- Flying) {
    dup 0.17 * 1.5 + over orbit rot 3 % {       // position velocity
        0 => { 0.7 * 1.0 Comet flyer }
        1 => { 2500 Probe flyer }
        _ => { Dust flyer }
    } match
} ::launch fn

(ArrayOf<Planet> -- f64) {
    0.0 { dup ::velocity get norm2 swap ::mass get * 0.5 * + } foldl
} ::kinetic_energy fn

[ 0.0 0.0 0.0 Vec dup 100.0 Planet 1 7 { dup 1.3 * 1.0 + over orbit rot 0.01 * Planet } for ]
[ 1 48 { launch } for ]
0 1 steps {                                     // planets flyers close_passes step
    drop rot move_planets rot over swap move_flyers rot
    over { place norm2 2.0 < } filter length +
} for
print
0.0 { reserve + } foldl "%.4f" [ over ] format print drop
kinetic_energy "%.6f" [ over ] format print drop
