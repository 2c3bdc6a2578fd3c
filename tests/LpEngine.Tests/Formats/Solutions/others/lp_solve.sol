
Value of objective function: 800.00000000

Actual values of the variables:
ale                            12
beer                           28

Actual values of the constraints:
corn                          480
hops                          160
malt                          980

Objective function limits:
                                 From            Till       FromValue
ale                          7.666667              23          -1e+30
beer                               13              39          -1e+30

Dual values with from - till limits:
                           Dual value            From            Till
corn                                1             340             600
hops                                2             128        179.7647
malt                                0          -1e+30           1e+30
ale                                 0          -1e+30           1e+30
beer                                0          -1e+30           1e+30
