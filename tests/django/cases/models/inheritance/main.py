from shop.models import Bike, Car, Garage, OldCar, Truck, Vehicle

garage = Garage()
reveal_type(garage.shop_cars.get())  # want: reveals shop.models.Car
reveal_type(garage.shop_bikes.get())  # want: reveals shop.models.Bike
reveal_type(Bike().towed.get())  # want: reveals shop.models.Bike
reveal_type(Car().truck)  # want: reveals shop.models.Truck
reveal_type(Truck().garage_id)  # want: reveals int | None
reveal_type(OldCar.objects.get())  # want: reveals shop.models.OldCar
garage.shop_trucks  # want: attr-defined
Bike().wheels + 1
Vehicle()  # want: abstract
Vehicle.objects  # want: attr-defined

missing: type[Car.DoesNotExist] = Truck.DoesNotExist
missing = Bike.DoesNotExist  # want: assignment
