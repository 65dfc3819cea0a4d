import lib

left = lib.right
reveal_type(left)  # want@1,3: reveals int  # want@2: reveals Any
