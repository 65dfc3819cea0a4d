// attrs. As in mypy, its rules need no plugin.

import type { Library } from "../../library";
import { hasAttrsDecorator, isAttrsFieldDecorator } from "./attrs-fields";
import { ATTRS_RULE, callEvolve, callFields } from "./attrs-members";

export const ATTRS: Library = {
  isActive: () => true,
  classRule: (cls) => (hasAttrsDecorator(cls) ? ATTRS_RULE : undefined),
  calls: [
    ["attr.evolve", callEvolve],
    ["attr.assoc", callEvolve],
    ["attr.fields", callFields],
  ],
  keepsFunction: ({ parent }, decorator) => isAttrsFieldDecorator(parent, decorator),
};
