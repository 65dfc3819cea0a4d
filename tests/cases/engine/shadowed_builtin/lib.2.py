limit = 1
len = 2
