// The rules for settings, apps, models and managers, as hooks.

import type { ClassHandle } from "../../../declarations/class-handle";
import type { Library } from "../../../library";
import { getModel, USER_ALIAS, userEntity } from "../apps/hooks";
import { impliedGenerics } from "../generics";
import { callAsManager, callFromQuerySet, constructManager, defineManager } from "../managers/calls";
import { generatedManagerRule } from "../managers/generated";
import { fetchRelatedManager } from "../managers/related";
import { methodThroughUnion } from "../managers/unions";
import * as names from "../names";
import { LAZY_SETTINGS, settingType } from "../settings/attribute";
import { stubClass } from "../stubs";
import { exceptionEntity } from "./exceptions";
import { constructField } from "./field-calls";
import { hasUnknownFields, hasUnknownRelations } from "./fields";
import { modelRule } from "./members";
import { isAbstract, isModel } from "./meta";
import { isRegistered } from "./standing";

const TYPED_META = "django_stubs_ext.db.models.TypedModelMeta";

function isModelMeta(nested: ClassHandle, outer: ClassHandle): boolean {
  return nested.name === "Meta" && outer.derivesFrom(names.MODEL);
}

/** What cannot be read may give a model any accessor, or its class any manager. */
function mayHaveAttribute(cls: ClassHandle, name: string, isOnClass: boolean): boolean {
  if (!/^[a-z]/.test(name) || name === "objects" || !isModel(cls) || !isRegistered(cls)) return false;
  const mayBeAdded = isOnClass || /_id$|^get_\w+_display$/.test(name);
  return (!isAbstract(cls) && hasUnknownRelations(cls)) || (mayBeAdded && hasUnknownFields(cls));
}

export const MODELS: Omit<Library, "isActive"> = {
  classRule: (cls) => generatedManagerRule(cls) ?? modelRule(cls),
  calls: [[`${names.APPS}.get_model`, getModel]],
  methods: [
    { ancestor: names.FIELD, name: "__init__", hook: constructField },
    { ancestor: names.BASE_MANAGER, name: "__init__", hook: constructManager },
    { ancestor: names.BASE_MANAGER, name: "from_queryset", hook: callFromQuerySet },
    { ancestor: names.QUERY_SET, name: "as_manager", hook: callAsManager },
    { ancestor: names.MANY_TO_MANY_FIELD, name: "__get__", hook: fetchRelatedManager },
    { ancestor: names.REVERSE_MANY_TO_ONE_DESCRIPTOR, name: "__get__", hook: fetchRelatedManager },
  ],
  attributes: [
    { ancestor: LAZY_SETTINGS, hook: settingType },
    { ancestor: names.BASE_MANAGER, hook: methodThroughUnion },
  ],
  definitions: [[`${names.BASE_MANAGER}.from_queryset`, defineManager]],
  aliases: [[USER_ALIAS, userEntity]],
  impliedGenerics,
  impliedBase: (nested, outer) => (isModelMeta(nested, outer) ? stubClass(outer.module, TYPED_META) : undefined),
  hasOpenMembers: isModelMeta,
  nestedClass: exceptionEntity,
  mayHaveAttribute,
};
