Columns
    Index Status        Lower        Upper       Primal         Dual  Name
        0     BS            0          inf           12           -0  ale
        1     BS            0          inf           28           -0  beer
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0     UB         -inf          480          480            1  corn
        1     UB         -inf          160          160            2  hops
        2     BS         -inf         1190          980            0  malt

Model status: Optimal

Objective value: 800
