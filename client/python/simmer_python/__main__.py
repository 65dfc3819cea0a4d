from simmer_python.launcher import main

main()
