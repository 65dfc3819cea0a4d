// A Django project, as files of templates: `feature.ts` describes their holes. An edit fills one template anew.
//
// Fields are among `x`, `y` and `z`, and relations among `p` and `q`, so that a query written at random often means something.

export const DJANGO_PHRASES: Readonly<Record<string, readonly string[]>> = {
  app: ['"shop"', '"<shop~stock~stock.apps.StockConfig~django.contrib.auth~missing>"'],
  model: ["Item", "Maker", "Shelf", "Base"],
  target: ['"self"', '"<shop.Item~shop.Maker~stock.Shelf~store.Shelf~Item~Shelf>"', "settings.AUTH_USER_MODEL"],
  null: ["", "null=True"],
  reverse: ["", ', related_name="<r~s~+~%(class)s_r>"', ', related_query_name="<r~s>"', ", null=True"],
  field: [
    "<x~y~z> = models.<Char~Integer~DateTime~JSON>Field(<null>)",
    "<x~y> = models.<Char~Integer~UUID>Field(<primary_key~unique>=True)",
    "<p~q> = models.<ForeignKey~ForeignKey~OneToOneField>(<target>, models.CASCADE<reverse>)",
    "<p~q> = models.ForeignKey(<target>, models.CASCADE<reverse>)",
    "<p~q> = models.ManyToManyField(<target><reverse>)",
    "<objects~other> = <models.Manager()~Rows.as_manager()~models.Manager.from_queryset(Rows)()>",
    "def <x~m>(self) -> int: return self.<attribute>",
    "class Meta: <abstract = True~proxy = True~default_related_name = 'r'~app_label = 'shop'>",
    "pass",
  ],
  attribute: ["<x~y~z~id~pk>", "<p~q><~_id>", "<r~s~item_set~maker_set~shelf_set~item~shelf>"],
  name: ["<x~y~z~id~pk~k>", "<p~q><~_id>", "<r~s~item~maker~shelf>"],
  path: ["<name>", "<name>", "<p~q~r>__<name>"],
  value: ["1", "'a'", "None", "<model>()"],
  step: [
    ".filter(<path><~~__in~__isnull>=<value>)",
    ".<order_by~only~select_related~prefetch_related>('<path>')",
    ".annotate(<k~k~x>=models.Count('<name>'))",
    ".prefetch_related(models.Prefetch('<attribute>', to_attr='k'))",
    ".<values~values_list>(<~'<path>'~'<name>', '<name>'>)",
    ".values_list('<name>', <flat~named>=True)",
    ".<all~own>()",
  ],
  use: [
    "<model>().<attribute>",
    "<model>.objects<step><step><~.get()~.get().k>",
    "<model>.<objects~other~_default_manager><step>",
    "<model>().<attribute><step>",
    "<model><~.objects.create>(<name>=<value>)",
    "<model>._meta.get_field('<name>')",
    "settings.<LIMIT~DEBUG~EXTRA>",
    "get_user_model()().<attribute>",
    "apps.get_model('<shop.Item~stock.Shelf~store.Shelf>')",
  ],
};

const MODEL_IMPORTS = "from django.conf import settings\nfrom django.db import models\nfrom shop.rows import Rows";
const FIELDS = ["    <field>", "    <field>", "    <field>"];
const USES = ["reveal_type(<use>)", "reveal_type(<use>)", "reveal_type(<use>)"];
const inFunction = (name: string): string[] => [`def ${name}() -> None:`, ...USES.map((use) => `    ${use}`)];

export const DJANGO_FILES: Readonly<Record<string, readonly string[]>> = {
  "mypy.ini": [
    "[mypy]\nplugins = mypy_django_plugin.main\n[mypy.plugins.django-stubs]",
    "django_settings_module = <settings~settings~settings~common>",
  ],
  "common.py": ['INSTALLED_APPS = [<app>, "<shop~shop~stock>"]', "<LIMIT~EXTRA> = <1~'a'~[1]>"],
  "settings.py": [
    "import os\nfrom common import *",
    "INSTALLED_APPS <+=~+=~=> [<app>, <app>]",
    "<~~if os.environ.get('A'): INSTALLED_APPS.append(<app>)~INSTALLED_APPS += os.environ['A'].split()>",
    "<~AUTH_USER_MODEL = '<shop.Maker~stock.Shelf>'>",
    "<~DEFAULT_AUTO_FIELD = 'django.db.models.<Big~Small>AutoField'>",
    "<~LIMIT = <2~None>>",
  ],
  "shop/__init__.py": [""],
  "shop/rows.py": [
    "from typing import Self\nfrom django.db import models",
    "<~from shop.models import Item>",
    "class Rows(models.QuerySet<~['Item']>):",
    "    def <own~own~other>(self) -> <Self~'Rows'~int>: return self<step>",
  ],
  "shop/models.py": [
    MODEL_IMPORTS,
    "class Base(models.Model):\n    class Meta: abstract = <True~True~False>",
    ...FIELDS.slice(1),
    "class Maker(<models.Model~Base>):",
    ...FIELDS,
    "class Item(<models.Model~Base~Maker>):",
    ...FIELDS,
  ],
  "stock/__init__.py": [""],
  "stock/apps.py": [
    "from django.apps import AppConfig\nclass StockConfig(AppConfig):\n    name = 'stock'",
    "    <pass~pass~label = 'store'~default_auto_field = 'django.db.models.SmallAutoField'>",
  ],
  "stock/models.py": [
    `${MODEL_IMPORTS}\nfrom shop.models import Base, Item`,
    "class Shelf(<models.Model~models.Model~Base~Item>):",
    ...FIELDS,
  ],
  "main.py": [
    "from django.apps import apps\nfrom django.contrib.auth import get_user_model",
    `${MODEL_IMPORTS}\nfrom shop.models import Base, Item, Maker\nfrom stock.models import Shelf`,
    "kept = <use>\nreveal_type(kept)",
    ...USES,
    ...["one", "two", "three", "four"].flatMap(inFunction),
  ],
};
