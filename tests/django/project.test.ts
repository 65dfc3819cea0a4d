// How the rules for Django turn on, what they say of the project, and what the cache rests on.
import { join } from "node:path";
import { readFolder } from "../support/case-files";
import { djangoEnvironment } from "../support/django";
import { Project } from "../support/executable";
import { summarize } from "../support/findings";

const PLUGIN = "[mypy]\nplugins = mypy_django_plugin.main\n";
const READS_ACCESSOR = "from shop.models import Maker\n\nMaker().reviews.count()\n";
const REVIEW = `from django.db import models

class Review(models.Model):
    maker = models.ForeignKey("shop.Maker", models.CASCADE, related_name="reviews")
    stars = models.IntegerField()
`;

function djangoProject(files = {}) {
  const project = new Project({ ...readFolder("tests/django/project"), "main.py": READS_ACCESSOR, ...files });
  project.env.VIRTUAL_ENV = djangoEnvironment();
  return project;
}

const check = async (project) => (await project.simmer("batch", "main.py")).stdout;

test("one note says that no settings module is named, or found", async () => {
  const project = djangoProject({ "mypy.ini": PLUGIN });
  expect(await check(project)).toMatch(/^mypy.ini: note: neither django_settings_module nor .*\nSuccess/);
  project.env.DJANGO_SETTINGS_MODULE = "setings";
  expect(await check(project)).toMatch(/^mypy.ini: note: the settings module "setings" is not found.*\nSuccess/);
  project.env.DJANGO_SETTINGS_MODULE = "settings";
  expect(summarize(await check(project))).toEqual(["main.py:3 attr-defined"]);
});

test("one note says that the stubs are missing", async () => {
  const project = djangoProject({ "main.py": "" });
  const { stdout } = await project.simmer("batch", "--no-site-packages", "main.py");
  expect(stdout).toMatch(/^mypy.ini: note: django-stubs is not installed.*\nSuccess/);
});

test("the plugin's section alone turns nothing on, and a key of ours does", async () => {
  const section = '[tool.django-stubs]\ndjango_settings_module = "settings"\n';
  const main = "from shop.models import Item\n\nItem().maker_id\n";
  const project = djangoProject({ "mypy.ini": null, "pyproject.toml": `[tool.mypy]\n${section}`, "main.py": main });
  expect(summarize(await check(project))).toContain("main.py:3 attr-defined");
  project.write({ "pyproject.toml": `[tool.simmer]\ndjango = true\n${section}` });
  expect(await check(project)).toMatch(/^Success/);
});

test("status tells the apps, and what stayed unknown", async () => {
  const settings = 'import os\nINSTALLED_APPS = ["shop", "absent", os.environ["APP"]]\n';
  const project = djangoProject({ "settings.py": settings });
  await project.simmer("check", "main.py");
  const { stdout } = await project.simmer("status", "-v");
  expect(stdout).toMatch(/^django_apps +: shop$/m);
  expect(stdout).toMatch(/^django_unknown +: part of INSTALLED_APPS, absent \(not installed\)$/m);
});

test("a saved result rests on the settings and on apps that nothing imports", async () => {
  const project = djangoProject({ "reviews/__init__.py": "", "reviews/models.py": REVIEW });
  expect(summarize(await check(project))).toEqual(["main.py:3 attr-defined"]);
  project.write({ "settings.py": `${project.read("settings.py")}INSTALLED_APPS += ["reviews"]\n` });
  expect(await check(project)).toMatch(/^Success/);
  project.write({ "reviews/models.py": REVIEW.replace('"reviews"', '"notices"') });
  expect(summarize(await check(project))).toEqual(["main.py:3 attr-defined"]);
});

test("an installed app without types is read from its source", async () => {
  const project = djangoProject({
    "../site/reviews/__init__.py": "",
    "../site/reviews/models.py": REVIEW,
    "settings.py": 'INSTALLED_APPS = ["django.contrib.contenttypes", "shop", "reviews"]\n',
    "main.py": `${READS_ACCESSOR}Maker.objects.filter(reviews__stars=1)\nMaker.objects.filter(reveiws__stars=1)\n`,
  });
  project.env.PYTHONPATH = join(project.outer, "site");
  expect(summarize(await check(project))).toEqual(["main.py:5 misc"]);
});
