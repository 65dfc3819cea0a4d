from django.utils.translation import gettext_lazy

greeting = gettext_lazy("Hello, {}")
reveal_type(greeting.format("you"))  # want: reveals str
reveal_type(greeting.split(","))  # want: reveals list[str]
greeting.split(1)  # want: arg-type
greeting.shout()  # want: attr-defined
plain: str = greeting  # want: assignment
