\Problem name: sections
Maximize
 gain: 3 x + 2.5e0y - - z + 0.1 x + 2 * flow[New-York,-1] + 7 + 4 ~~constant
Subject To
 bounds: x + y + 1 <= 4
 -2 <= x - z <= 0.30000000000000004
 3 >= y
 r: 2 größe - ~~range4 = 0
 r: x + 3 y
    - w => -1e30
Lazy Constraints
 l1: x - w =< 9
User Cuts
 u1: b + w == 1
 on: b = 1 -> x + y <= 3
Bounds
 -inf <= z <= 40
 x free
 1 >= y
 w = 2
 ~~constant = 1
 1 <= ~~range4 <= 5
Generals
 z w
Binaries
 b
Semi-Continuous
 z
Semi integer
 y >= 0.5
SOS
 one: S1:: x:1 y:2
 S2 :: w : -1 z : 2.5 b : 3
End
