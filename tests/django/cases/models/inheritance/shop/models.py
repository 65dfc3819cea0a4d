from django.db import models


class Garage(models.Model):
    pass


class Vehicle(models.Model):
    garage = models.ForeignKey("Garage", models.CASCADE, related_name="%(app_label)s_%(class)ss", null=True)
    towed = models.ManyToManyField("self")
    wheels = models.IntegerField()

    class Meta:
        abstract = True


class Car(Vehicle):
    pass


class Bike(Vehicle):
    ghost = models.ForeignKey("shop.Ghost", models.CASCADE)  # want: misc


class Truck(Car):
    pass


class OldCar(Car):
    class Meta:
        proxy = True
