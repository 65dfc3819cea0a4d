from django import forms
from rest_framework import serializers


class Named(forms.Form):
    class Meta:
        fields = ["name"]


class Priced(forms.Form):
    class Meta:
        fields = ["price"]


class Plain:
    class Meta:
        fields = ["other"]


class Both(Named, Priced): ...


class PlainFirst(Plain, Named): ...  # want: misc


class Short(serializers.Serializer[None]):
    class Meta:
        fields = ["id"]


class Long(serializers.Serializer[None]):
    class Meta:
        depth = 1


class Either(Short, Long): ...


reveal_type(Named.Meta.fields)  # want: reveals list[str]
reveal_type(Named.Meta.widgets)  # want: reveals Any
reveal_type(Short.Meta.depth)  # want: reveals Any
Plain.Meta.widgets  # want: attr-defined
