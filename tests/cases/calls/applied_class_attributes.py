from subprocess import Popen

reveal_type(Popen[bytes].kill)  # want: reveals def (self: subprocess.Popen[bytes])
reveal_type(Popen[str].kill)  # want: reveals def (self: subprocess.Popen[str])
