*SENSE:Maximize
NAME sections FREE
ROWS
 N obj
 L größe
 G floor
 E tie
LAZYCONS
 L lazy
USERCUTS
 G cut
COLUMNS
 a obj 1 größe 0.30000000000000004 $ a comment
 a floor 1e-9 lazy 1
 m 'MARKER' 'INTORG'
 b obj -2.5 tie 1
 c cut 1 tie -1
 m 'MARKER' 'INTEND'
 d obj 1e21
 e floor 3
 a cut 123456789012345
 f tie 1
RHS
 rhs größe 4 floor 0.1
 rhs obj 3
 other tie 2
RANGES
 rng floor 0.2 tie -1
 rng obj 1
BOUNDS
 UP bnd a -1
 LI bnd b -3
 BV bnd c
 FX bnd d 2.5
 FR bnd e
 PL bnd f
 LO bnd f -1e30
 SC bnd f 9
SOS
 S1 SOS one 1
 one a 1
 one b:2
 S2
    c 1
    d 2.5
    e
INDICATORS
 IF tie c 1
ENDATA
