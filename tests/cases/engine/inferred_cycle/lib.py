import main

right = 1
