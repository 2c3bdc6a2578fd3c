Model status
Optimal

# Primal solution values
Feasible
Objective 800
# Columns 2
ale 12
beer 28
# Rows 3
corn 480
hops 160
malt 980.0000000000001

# Dual solution values
Feasible
# Columns 2
ale 0
beer 0
# Rows 3
corn 1
hops 2
malt 0

# Basis
HiGHS_basis_file v2
Valid
# Columns 2
ale 1
beer 1
# Rows 3
corn 2
hops 2
malt 1
