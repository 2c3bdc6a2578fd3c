Optimal - objective value 800.00000000
      0 ale                   12                      -0
      1 beer                  28                      -0
