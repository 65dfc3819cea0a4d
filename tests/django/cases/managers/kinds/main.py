from typing import Any

from shop.models import Book, Comic, Shelf

reveal_type(Book.objects)  # want: reveals shop.models.ManagerFromBookQuerySet[shop.models.Book]
reveal_type(Book.objects.long().first())  # want: reveals shop.models.Book | None
reveal_type(Book.objects.filter().long())  # want: reveals shop.models.BookQuerySet[shop.models.Book, shop.models.Book]
reveal_type(Book.both.count_twice())  # want: reveals int
reveal_type(Book.both.long())  # want: reveals shop.models.BookQuerySet[shop.models.Book, shop.models.Book]
reveal_type(Comic.plain.get())  # want: reveals shop.models.Comic
reveal_type(Comic._default_manager.get())  # want: reveals shop.models.Comic
reveal_type(Shelf().book_set.count_twice())  # want: reveals int
reveal_type(Shelf.objects)  # want: reveals django.db.models.manager.Manager[shop.models.Shelf]
Book.objects._hidden()  # want: attr-defined
Book.objects.count_twice()  # want: attr-defined


def through_union(shelf: type[Book] | Any) -> None:
    reveal_type(shelf.objects.long())  # want: reveals Any
    reveal_type(shelf.objects.get())  # want: reveals shop.models.Book | Any
