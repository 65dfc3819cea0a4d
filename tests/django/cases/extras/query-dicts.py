from django.http import HttpRequest, QueryDict


def assign(request: HttpRequest) -> None:
    request.GET["page"] = "1"  # want: misc


def remove(request: HttpRequest) -> None:
    request.POST.pop("token")  # want: misc


def on_copies(request: HttpRequest) -> None:
    request.GET.copy()["page"] = "1"
    QueryDict(mutable=True).clear()
    reveal_type(request.GET["page"])  # want: reveals str
