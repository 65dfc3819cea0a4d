from shop.models import Ticket

Ticket.objects.filter(seat=1)
Ticket.objects.all().filter(seat=1)  # want: misc
Ticket.objects.create(seat=1)  # want: misc
