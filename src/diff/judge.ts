import type { Api, Pair } from "./api.js";
import type { Detail } from "./diff.js";
import { rules } from "./rules/index.js";
import type { Judges, Rule, Subjects } from "./rules/rule.js";

const rulesBySubject = new Map<keyof Subjects, Rule[]>();

/** Shows `subject` to every rule that looks at its kind. Findings are about `field` by default. */
export function judge<S extends keyof Subjects>(
  kind: S,
  subject: Subjects[S],
  apis: Pair<Api>,
  field?: string,
): Detail[] {
  let concerned = rulesBySubject.get(kind);
  if (!concerned) {
    concerned = rules.filter((rule) => kind in rule);
    rulesBySubject.set(kind, concerned);
  }
  const details: Detail[] = [];
  for (const rule of concerned) {
    const judges: Judges = rule;
    const findings = judges[kind]?.(subject, apis);
    if (!findings) continue;
    for (const finding of Array.isArray(findings) ? findings : [findings]) {
      details.push({ rule: rule.name, ...(field === undefined ? {} : { field }), ...finding });
    }
  }
  return details;
}

/** `details` as they read under the entry that holds `part`, which they are about. */
export function aboutPart(part: string, details: readonly Detail[]): Detail[] {
  return details.map((detail) => ({
    ...detail,
    message: `${part} ${detail.message}`,
    ...(detail.subject !== undefined && { subject: `${part} ${detail.subject}` }),
  }));
}
