from shop.models import Parcel

parcel = Parcel()
reveal_type(parcel.id)  # want: reveals int
reveal_type(parcel.pk)  # want: reveals int
reveal_type(parcel.weight)  # want: reveals int
reveal_type(parcel.note)  # want: reveals str | None
reveal_type(parcel.stops)  # want: reveals list[str]
reveal_type(parcel.html)  # want: reveals str | None
reveal_type(parcel.get_size_display())  # want: reveals str
reveal_type(parcel.get_next_by_sent())  # want: reveals shop.models.Parcel
reveal_type(Parcel.objects.values_list("mark", flat=True).get())  # want: reveals bytes
parcel.id = None
parcel.weight = "12"
parcel.weight = None  # want: assignment
parcel.stops = [1]  # want: list-item
parcel.get_weight_display()  # want: attr-defined
parcel.get_next_by_received()  # want: attr-defined
parcel.wieght  # want: attr-defined
