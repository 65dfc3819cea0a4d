// What Django's and Django REST Framework's plugins do outside models and queries.

import { immutableQueryDict } from "../../../../diagnostics/messages/django-queries";
import type { CallHook } from "../../../calls/library-call";
import { report } from "../../../context";
import type { ClassHandle } from "../../../declarations/class-handle";
import type { Library, MemberHook } from "../../../library";
import { REST_FRAMEWORK_PLUGIN } from "../project";
import { CHOICE_ATTRIBUTES } from "./choices";
import { LAZY_STRING, lazyStringAttribute } from "./lazy-strings";

/** The stubs mark each method that would change it as one that never returns. */
const callOnImmutable: CallHook = (ctx, { callee, at }, proceed) => {
  const result = proceed(callee);
  if (result.returns.kind === "Never") report(ctx, at, immutableQueryDict);
  return result;
};

const QUERY_DICT_METHODS: readonly MemberHook<CallHook>[] = [
  "__setitem__",
  "__delitem__",
  "setlist",
  "setlistdefault",
  "appendlist",
  "pop",
  "popitem",
  "clear",
  "setdefault",
].map((name) => ({ ancestor: "django.http.request._ImmutableQueryDict", name, hook: callOnImmutable }));

/** Each class has a `Meta` of its own, which need not agree with those of the other bases. */
function isMetaOf(ancestor: string): (nested: ClassHandle, outer: ClassHandle) => boolean {
  return (nested, outer) => nested.name === "Meta" && outer.derivesFrom(ancestor);
}

export const EXTRAS: Omit<Library, "isActive"> = {
  methods: QUERY_DICT_METHODS,
  attributes: [...CHOICE_ATTRIBUTES, { ancestor: LAZY_STRING, hook: lazyStringAttribute }],
  hasOpenMembers: isMetaOf("django.forms.forms.BaseForm"),
};

export const REST_FRAMEWORK: Library = {
  isActive: ({ plugins }) => REST_FRAMEWORK_PLUGIN in plugins,
  hasOpenMembers: isMetaOf("rest_framework.serializers.BaseSerializer"),
};
