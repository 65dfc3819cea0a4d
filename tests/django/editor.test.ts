// What an editor gains from the rules for Django. `‸` marks the cursor.
import { relative } from "node:path";
import { completions } from "../../daemon/inspect/completion/completion";
import { definition } from "../../daemon/inspect/navigation/jumps";
import { readFolder } from "../support/case-files";
import { djangoEnvironment } from "../support/django";
import { typingIn } from "../unit/inspect/typing";

const project = readFolder("tests/django/project");
const type = typingIn(project, ["--python-version=3.13"], { VIRTUAL_ENV: djangoEnvironment() });
const HEAD = `from django.conf import settings
from django.db.models import Count
from django.shortcuts import get_object_or_404
from shop.models import Item, Label, Maker
`;

const offered = (line: string): string[] =>
  type(`${HEAD}${line}\n`, (file, cursor) => completions(file, cursor)?.items.map(({ label }) => label) ?? []);

/** The start of each line that it leads to. */
const definedBy = (line: string): string[] =>
  type(`${HEAD}${line}\n`, (file, cursor) =>
    definition(file, cursor).map(({ path, start }) => {
      const text = project[relative(`${file.path}/..`, path)] ?? "";
      return text.split("\n")[start.line - 1]?.trim().split("(")[0] ?? path;
    }),
  );

test.each([
  ["Maker().item_‸", "item_set", "item"],
  ["Item().maker_‸", "maker_id", "labels_id"],
  ["def view(request):\n    Item().maker.fou‸", "founded", "found"],
  ["settings.SECRET_‸", "SECRET_KEY", "SECRET_OTHER"],
  ["settings.USE_‸", "USE_TZ", "USE_OTHER"],
  ["Item.objects.annotate(tally=Count('labels')).get().ta‸", "tally", "tags"],
  ["Item.objects.filter(‸)", "manual=", "dozens="],
  ["Item.objects.filter(maker__fo‸)", "maker__founded=", "maker__foreign="],
  ["Item.objects.exclude(added__‸", "added__year=", "added__title="],
  ["Item.objects.get(added__year__g‸)", "added__year__gte=", "added__gte="],
  ["Label().items.filter(title__ic‸)", "title__icontains=", "text__icontains="],
  ["Maker.objects.annotate(made=Count('item')).filter(made__‸)", "made__gt=", "made__title="],
  ["get_object_or_404(Item, maker__c‸)", "maker__code=", "maker__contains="],
  ["Item(ma‸)", "maker_id=", "manual="],
  ["Item.objects.order_by('-st‸')", "-stock", "-title"],
  ["Item.objects.values('manual__‸')", "manual__pages", "manual__isnull"],
  ["Item.objects.select_related('‸')", "manual", "labels"],
  ["Maker.objects.prefetch_related('‸')", "item_set", "item"],
  ["Item().save(update_fields=['‸'])", "stock", "labels"],
])("%s offers %s, and not %s", (line, wanted, unwanted) => {
  const labels = offered(line);
  expect(labels).toContain(wanted);
  expect(labels).not.toContain(unwanted);
});

test.each([
  ["Maker().item_s‸et", "maker = models.ForeignKey"],
  ["Label().it‸ems", "labels = models.ManyToManyField"],
  ["Item().man‸ual", "item = models.OneToOneField"],
  ["Item().maker_‸id", "maker = models.ForeignKey"],
  ["Item().get_next_by_ad‸ded()", "added = models.DateTimeField"],
  ["settings.SECRET‸_KEY", 'SECRET_KEY = "none"'],
  ["Item(sto‸ck=1)", "stock = models.IntegerField"],
  ["Item.objects.filter(ma‸ker__founded__year=1)", "maker = models.ForeignKey"],
  ["Item.objects.filter(maker__fou‸nded__year=1)", "founded = models.DateField"],
  ["Item.objects.order_by('-manual__pa‸ges')", "pages = models.IntegerField"],
  ["Maker.objects.prefetch_related('item_set__la‸bels')", "labels = models.ManyToManyField"],
])("%s is defined by %s", (line, wanted) => {
  expect(definedBy(line)).toEqual([wanted]);
});

test("a string that is a lookup's value names no field", () => {
  expect(definedBy("Item.objects.filter(title='sto‸ck')")).toEqual([]);
});
