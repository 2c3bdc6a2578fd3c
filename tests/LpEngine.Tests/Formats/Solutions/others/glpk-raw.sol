c Problem:    
c Rows:       3
c Columns:    2
c Non-zeros:  6
c Status:     OPTIMAL
c Objective:  obj = 800 (MAXimum)
c
s bas 3 2 f f 800
i 1 u 480 1
i 2 u 160 2
i 3 b 980 0
j 1 b 12 0
j 2 b 28 0
e o f
