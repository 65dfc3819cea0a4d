import ctypes

numbers = (ctypes.c_int * 3)(1, ctypes.c_int(2))
(ctypes.c_int * 3)("one")  # want: misc
reveal_type(numbers[0])  # want: reveals int
reveal_type(numbers[1:])  # want: reveals list[int]
numbers[0] = "one"  # want: call-overload
numbers.value  # want: misc
for number in numbers:
    reveal_type(number)  # want: reveals int
reveal_type((ctypes.c_wchar * 3)().value)  # want: reveals str
reveal_type((ctypes.c_char * 3)().raw)  # want: reveals bytes
