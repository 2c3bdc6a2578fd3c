Optimal - objective value 800.00000000
      0 corn                 480                       1
      1 hops                 160                       2
      2 malt                 980                      -0
      0 ale                   12                      -0
      1 beer                  28                      -0
