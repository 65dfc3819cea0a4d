// Classes that cannot be instantiated.

import * as messages from "../../diagnostics/messages/calls";
import type { ClassInfo } from "../../types/model";
import { abstractMembers } from "../classes/member-lookup";
import { asHandle } from "../declarations/class-handle";
import type { CallSite } from "./call-site";
import { quotedList } from "./wording";

export function isAbstractOrProtocol(info: ClassInfo): boolean {
  return info.isProtocol || abstractMembers(asHandle(info)).length > 0;
}

export function checkInstantiation(site: CallSite, info: ClassInfo): void {
  if (info.fullName === "typing.Any") {
    site.fail(site.at, messages.anyInstantiation);
    return;
  }
  if (info.isProtocol) {
    site.fail(site.at, messages.protocolInstantiation, info.name);
    return;
  }
  const members = abstractMembers(asHandle(info));
  if (members.length > 0 && !info.hasAnyBase)
    site.fail(site.at, messages.abstractInstantiation, info.name, quotedList(members));
}
