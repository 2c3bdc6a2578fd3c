objective value:                                  800
ale                                                12 	(obj:13)
beer                                               28 	(obj:23)
