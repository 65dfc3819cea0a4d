import main

right = main.left  # want: has-type
