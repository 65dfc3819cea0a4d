// The full names of the Django classes that have rules, as django-stubs defines them.

export const MODEL = "django.db.models.base.Model";
export const MODEL_BASE = "django.db.models.base.ModelBase";
export const BASE_MANAGER = "django.db.models.manager.BaseManager";
export const MANAGER = "django.db.models.manager.Manager";
export const QUERY_SET = "django.db.models.query.QuerySet";

export const COMBINABLE = "django.db.models.expressions.Combinable";
export const FIELD = "django.db.models.fields.Field";
export const AUTO_FIELD = "django.db.models.fields.AutoField";
export const AUTO_FIELD_MIXIN = "django.db.models.fields.AutoFieldMixin";
export const BIG_AUTO_FIELD = "django.db.models.fields.BigAutoField";
export const DATE_FIELD = "django.db.models.fields.DateField";
export const ARRAY_FIELD = "django.contrib.postgres.fields.array.ArrayField";
export const COMPOSITE_KEY = "django.db.models.fields.composite.CompositePrimaryKey";
export const FOREIGN_OBJECT = "django.db.models.fields.related.ForeignObject";
export const FOREIGN_KEY = "django.db.models.fields.related.ForeignKey";
export const ONE_TO_ONE_FIELD = "django.db.models.fields.related.OneToOneField";
export const MANY_TO_MANY_FIELD = "django.db.models.fields.related.ManyToManyField";
export const RELATED_FIELD = "django.db.models.fields.related.RelatedField";
export const GENERIC_FOREIGN_KEY = "django.contrib.contenttypes.fields.GenericForeignKey";
export const GENERIC_RELATION = "django.contrib.contenttypes.fields.GenericRelation";

const DESCRIPTORS = "django.db.models.fields.related_descriptors";
export const RELATED_MANAGER = `${DESCRIPTORS}.RelatedManager`;
export const MANY_RELATED_MANAGER = `${DESCRIPTORS}.ManyRelatedManager`;
export const MANY_TO_MANY_DESCRIPTOR = `${DESCRIPTORS}.ManyToManyDescriptor`;
export const REVERSE_MANY_TO_ONE_DESCRIPTOR = `${DESCRIPTORS}.ReverseManyToOneDescriptor`;
export const REVERSE_ONE_TO_ONE_DESCRIPTOR = `${DESCRIPTORS}.ReverseOneToOneDescriptor`;

export const APPS = "django.apps.registry.Apps";
export const APP_CONFIG = "django.apps.config.AppConfig";
export const SETTINGS = "django.conf.settings";
export const GET_USER_MODEL = "django.contrib.auth.get_user_model";
