from django.db import models


class TicketManager(models.Manager["Ticket"]):
    pass


class Tickets(models.QuerySet["Ticket"]):
    pass


class Ticket(models.Model):
    objects = TicketManager.from_queryset(Tickets)()
